export {
  ConfigError,
  type ConfigNode,
  type Issue,
  type KeyPath,
  type Limits,
  type Origin,
  type Path,
} from '@varve/tree'
export { type ChangeContext, changeLayers } from './api/change-layers.js'
export type { Change, ChangeEvent, Config, ConfigView, Explanation } from './api/config-types.js'
export { decode } from './api/decode.js'
export { type Definition, defineConfig } from './api/define-config.js'
export type { DefinitionContext, ReadDefinition } from './api/definition.js'
export { type DescribedKey, describeKeys } from './api/describe.js'
export type { Format, ParseContext } from './api/format.js'
export { loadConfig, loadConfigSync } from './api/load-config.js'
export { type Layers, type LayersOptions, loadLayers } from './api/load-layers.js'
export type { ConfigOptions, Declarations, LoadOptions, ReadOptions, ValuesOf } from './api/options.js'
export type { Frozen, PathIn, ValueAt } from './api/path-types.js'
export { readConfig, readConfigSync } from './api/read-config.js'
export type { Status } from './api/status.js'
export { wrapProvider } from './api/wrap-provider.js'
export { matchName, type NameMatch } from './binding/match-name.js'
export { nearest } from './binding/suggest.js'
export { splitWords, type VariableNames, variableName, variablePath } from './binding/variables.js'
export { supplyVariables } from './environment/scope.js'
export type { VariableSupply } from './environment/supply.js'
export { type Variables, type VariablesOptions, variablesIn } from './environment/variables.js'
export type { Edit, Layer, LoadContext, Provider, WatchEvents, WriteContext } from './kernel/provider.js'
export type { Shape, ValueType } from './kernel/shape.js'
export { type CachedProvider, cached, once } from './providers/cached.js'
export {
  type InterpolateOptions,
  interpolate,
  type VariableExpanderOptions,
  variableExpander,
} from './providers/interpolate.js'
export { memory } from './providers/memory.js'
export { polled } from './providers/polled.js'
export { mount, remap } from './providers/remap.js'
export { tolerant } from './providers/tolerant.js'
export { afterMerge, type MergedValues } from './resolve/after-merge.js'
export { isSecretName } from './secrecy/names.js'
export { type DeclaredKey, declaredKeys } from './shape/declared-keys.js'
export { jsonSchemaOf } from './shape/json-schema.js'
export { shapeAt, withShapeAt } from './shape/navigate.js'
export type { SchemaContext, SchemaIssue, SchemaResult, StandardSchema } from './shape/standard-schema.js'
