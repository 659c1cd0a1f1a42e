export {
  ConfigError,
  type ConfigNode,
  type Issue,
  type KeyPath,
  type Limits,
  type Origin,
  type Path,
} from '@varve/tree'
export { type DeclaredKey, type DescribedKey, declaredKeys, describeKeys } from './declare/describe.js'
export { jsonSchemaOf } from './declare/json-schema.js'
export type { Shape, ValueType } from './declare/shape.js'
export { decode } from './decode.js'
export { type LoadOptions, loadConfig, loadConfigSync, type ValuesOf } from './load-config.js'
export { memory } from './memory.js'
export { isSecretName } from './rules.js'
export { matchName, type NameMatch } from './steps/names.js'
export { nearest } from './suggest.js'
export type { Change, ChangeEvent, Config, ConfigView, Explanation } from './types/config.js'
export type { ConfigOptions, Declarations } from './types/options.js'
export type { Frozen, PathIn, ValueAt } from './types/paths.js'
export type { Edit, Format, Layer, LoadContext, ParseContext, Provider, WatchEvents } from './types/provider.js'
export type { SchemaContext, SchemaIssue, SchemaResult, StandardSchema } from './types/standard-schema.js'
export { splitWords, type VariableNames, variableName, variablePath } from './variables.js'
export { type CachedProvider, cached, once } from './wrappers/cached.js'
export { type InterpolateOptions, interpolate } from './wrappers/interpolate.js'
export { mount, remap } from './wrappers/remap.js'
export { tolerant } from './wrappers/tolerant.js'
