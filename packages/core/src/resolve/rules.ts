import { type ConfigNode, DEFAULT_LIMITS, type Limits, type MergeOptions, type MergeRule, splitPath } from '@varve/tree'
import { readAliases, withAliases } from '../binding/aliases.js'
import { pathPattern } from '../binding/patterns.js'
import type { BindingRules } from '../binding/rules.js'
import type { Shape } from '../kernel/shape.js'
import { type SecrecyRules, secrecyRules } from '../secrecy/classify.js'
import type { StandardSchema } from '../shape/standard-schema.js'

/** The options that turning layers into values follows. */
export interface ResolveOptions {
  readonly schema?: StandardSchema
  readonly validate?: (values: never) => unknown
  readonly unknownKeys?: 'warn' | 'error' | 'allow'
  readonly aliases?: Readonly<Record<string, string>>
  readonly secrets?: readonly string[]
  readonly merge?: Readonly<Record<string, MergeRule>>
  readonly delimiter?: string
  readonly limits?: Partial<Limits>
}

/** The options, made ready for every step. */
export interface Rules extends BindingRules, SecrecyRules {
  readonly options: ResolveOptions
  /** Maps that converted with nothing to report, so that an unchanged subtree is not walked again. */
  readonly converted: WeakMap<ConfigNode, { readonly shape: Shape; readonly result: ConfigNode }>
}

function mergeRule(option: Readonly<Record<string, MergeRule>>, delimiter: string): MergeOptions['rule'] {
  const rules = Object.entries(option).map(([pattern, rule]) => ({
    fits: pathPattern(splitPath(pattern, delimiter)),
    rule,
  }))
  return (path) => rules.find(({ fits }) => fits(path))?.rule
}

export function createRules(options: ResolveOptions, shape: Shape): Rules {
  const { delimiter = '.' } = options
  const aliases = readAliases(options.aliases ?? {}, delimiter)
  return {
    options,
    delimiter,
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    shape,
    aliases,
    bindable: withAliases(shape, aliases),
    rule: mergeRule(options.merge ?? {}, delimiter),
    converted: new WeakMap(),
    ...secrecyRules(shape, options.secrets ?? [], delimiter),
  }
}
