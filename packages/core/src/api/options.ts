import type { ConfigError, Issue, Limits, MergeRule } from '@varve/tree'
import type { Provider } from '../kernel/provider.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import type { Frozen } from './path-types.js'

/** The options that declare keys and types. */
export interface Declarations {
  /** Any Standard Schema. */
  readonly schema?: StandardSchema
  /** A nested object under every provider. With no schema it also declares types. */
  readonly defaults?: object
  /** Patterns of paths that are secret, with `*` and `**`. */
  readonly secrets?: readonly string[]
  /** Patterns of paths that are not secret for their name or the form of their value. */
  readonly notSecret?: readonly string[]
  readonly delimiter?: string
}

/** The options of `loadConfig`. D is the delimiter and A the aliases. */
export interface ConfigOptions<T = unknown, D extends string = string, A = Readonly<Record<string, string>>>
  extends Declarations {
  /** Lowest first. */
  readonly providers?: readonly Provider[]
  /** A further check; it throws to refuse. */
  readonly validate?: (values: Frozen<T>) => unknown
  /** Other names for keys or subtrees, such as `{ loud: 'verbose' }`. */
  readonly aliases?: A
  /** What a key that the schema does not declare gives. With `warn` it is dropped. @default 'warn' */
  readonly unknownKeys?: 'warn' | 'error' | 'allow'
  /** With `omit`, an optional section that no source mentions is left out, even if its fields have defaults. @default 'fill' */
  readonly optionalSections?: 'fill' | 'omit'
  /** Rules by path pattern; the first that matches applies. */
  readonly merge?: Readonly<Record<string, MergeRule>>
  /** @default '.' */
  readonly delimiter?: D
  readonly limits?: Partial<Limits>
  /** Patterns of paths that keep their first value until a restart. */
  readonly restart?: readonly string[]
  /** Reload when a source changes. */
  readonly watch?: boolean
  /** Stops the first load, or later closes the configuration. */
  readonly signal?: AbortSignal
  /** @default console.warn */
  readonly onWarning?: (warning: Issue) => void
  /** Hears why a change was refused, and what a watcher or listener threw. @default console.error */
  readonly onError?: (error: ConfigError) => void
}
