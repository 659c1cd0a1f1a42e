import type { ConfigError, Issue, Limits, MergeRule } from '@varve/tree'
import type { Provider } from '../kernel/provider.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import type { Declared, Frozen } from './path-types.js'

/** The options that declare keys and types. */
export interface Declarations {
  /** Any Standard Schema, which declares the keys and validates the values. */
  readonly schema?: StandardSchema
  /** Nested values that every provider overrides, which also declare the types if there is no schema. */
  readonly defaults?: object
  /** Patterns of paths that are secret, with `*` and `**`. */
  readonly secrets?: readonly string[]
  /** Patterns of paths that are not treated as secret just because their name or value looks like one. */
  readonly notSecret?: readonly string[]
  /** The separator in string paths. @default '.' */
  readonly delimiter?: string
}

/** The options of `loadConfig`; T is the type of the values, D the delimiter and A the aliases. */
export interface ConfigOptions<T = unknown, D extends string = string, A = Readonly<Record<string, string>>>
  extends Declarations {
  /** The sources, lowest priority first. @default [] */
  readonly providers?: readonly Provider[]
  /** Is called with the values after the schema, and throws to reject them. */
  readonly validate?: (values: Frozen<T>) => unknown
  /** Other names for keys or subtrees, such as `{ loud: 'verbose' }`. */
  readonly aliases?: A
  /**
   * Whether to refuse unknown keys, ignore variables that may be another program's, and count empty secrets as unset.
   * @default false
   */
  readonly strict?: boolean
  /** Whether a key that is not declared is dropped with a warning, an error, or kept. @default 'warn', or with `strict` 'error' */
  readonly unknownKeys?: 'warn' | 'error' | 'allow'
  /** With `omit`, an optional section that no source mentions is left out, even if its fields have defaults. @default 'fill' */
  readonly optionalSections?: 'fill' | 'omit'
  /** Merge rules by path pattern, of which the first that matches applies. */
  readonly merge?: Readonly<Record<string, MergeRule>>
  /** The separator in string paths. @default '.' */
  readonly delimiter?: D
  /** The size limits for each source. @default 16 MiB, 100 levels and 1,000,000 nodes */
  readonly limits?: Partial<Limits>
  /** Patterns of paths, such as `db.*.host`, that keep their first value until a restart. */
  readonly restart?: readonly string[]
  /** Whether to reload when a source changes. @default false */
  readonly watch?: boolean
  /** Aborts the first load, or later closes the configuration. */
  readonly signal?: AbortSignal
  /** Is called with each new warning. @default console.warn */
  readonly onWarning?: (warning: Issue) => void
  /** Is called when a watched change is rejected, or a watch or a listener fails. @default console.error */
  readonly onError?: (error: ConfigError) => void
}

/** The type of the values: the schema's output, or what the defaults declare. */
export type ValuesOf<S, Defaults> = S extends StandardSchema
  ? NonNullable<S['~standard']['types']>['output']
  : Declared<Defaults>

/** `ConfigOptions`, with the schema and the defaults kept for inference. */
export type LoadOptions<S, Defaults, D extends string, A> = Omit<
  ConfigOptions<NoInfer<ValuesOf<S, Defaults>>, D, A>,
  'schema' | 'defaults'
> & {
  /** Any Standard Schema, which declares the keys and validates the values. */
  readonly schema?: S
  /** Nested values that every provider overrides, which also declare the types if there is no schema. */
  readonly defaults?: Defaults
}

/** The options of `readConfig`: those of `loadConfig`, less the ones for a configuration that changes. */
export type ReadOptions<S, Defaults, D extends string, A> = Omit<LoadOptions<S, Defaults, D, A>, 'watch' | 'restart'>
