import {
  type ConfigNode,
  DEFAULT_LIMITS,
  fail,
  type Limits,
  type MergeOptions,
  type MergeRule,
  splitPath,
} from '@varve/tree'
import { readAliases, withAliases } from '../binding/aliases.js'
import { pathPattern } from '../binding/patterns.js'
import type { BindingRules } from '../binding/rules.js'
import type { Shape } from '../kernel/shape.js'
import { type SecrecyOptions, type SecrecyRules, secrecyRules } from '../secrecy/classify.js'
import { shapeOfDefaults } from '../shape/defaults.js'
import type { DetailedShape } from '../shape/detailed.js'
import type { Shapes } from '../shape/schema.js'
import type { StandardSchema } from '../shape/standard-schema.js'

/** The options that turning layers into values follows. */
interface ResolveOptions extends SecrecyOptions {
  readonly schema?: StandardSchema
  readonly validate?: (values: never) => unknown
  readonly unknownKeys?: 'warn' | 'error' | 'allow'
  readonly strict?: boolean
  readonly optionalSections?: 'fill' | 'omit'
  readonly aliases?: Readonly<Record<string, string>>
  readonly merge?: Readonly<Record<string, MergeRule>>
  readonly restart?: readonly string[]
  readonly delimiter?: string
  readonly limits?: Partial<Limits>
}

/** The options, made ready for every step. */
export interface Rules extends BindingRules, SecrecyRules {
  readonly options: ResolveOptions
  readonly unknownKeys: 'warn' | 'error' | 'allow'
  /** What is declared, with the variants of unions apart. */
  readonly exact: DetailedShape
  /** There is a schema, but it cannot say which keys and types it has. */
  readonly isUndescribed: boolean
  /** The working folder at the first load. */
  readonly cwd: string | undefined
  /** Maps that converted with nothing to report, so that an unchanged subtree is not walked again. */
  readonly converted: WeakMap<ConfigNode, { readonly shape: Shape; readonly result: ConfigNode }>
}

function workingFolder(): string | undefined {
  try {
    return globalThis.process?.cwd?.()
  } catch {
    // It may have been deleted, which matters only to a schema that asks for it.
    return undefined
  }
}

function mergeRule(option: Readonly<Record<string, MergeRule>>, delimiter: string): MergeOptions['rule'] {
  const rules = Object.entries(option).map(([pattern, rule]) => ({
    fits: pathPattern(splitPath(pattern, delimiter)),
    rule,
  }))
  return (path) => rules.find(({ fits }) => fits(path))?.rule
}

/** `described` is what the schema declares. Without that, the keys and types are those of `defaults`. */
export function createRules(options: ResolveOptions, described: Shapes | undefined, defaults: ConfigNode): Rules {
  const { delimiter = '.', strict = false, unknownKeys = strict ? 'error' : 'warn' } = options
  if (typeof strict !== 'boolean') fail('invalid_option', 'expected strict to be true or false')
  const shape = described?.flat ?? shapeOfDefaults(defaults, strict && !options.schema)
  const aliases = readAliases(options.aliases ?? {}, delimiter)
  return {
    options,
    delimiter,
    strict,
    unknownKeys,
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    shape,
    exact: described?.exact ?? shape,
    isUndescribed: options.schema !== undefined && !described,
    cwd: workingFolder(),
    aliases,
    bindable: withAliases(shape, aliases),
    rule: mergeRule(options.merge ?? {}, delimiter),
    appends: Object.values(options.merge ?? {}).includes('append'),
    converted: new WeakMap(),
    ...secrecyRules(shape, options, delimiter, aliases),
  }
}
