import type { VariableNames } from '@varve/core'

/** The options of `env`, which without `prefix` or `read` reads only the variables of declared keys and of `bind`. */
export interface EnvOptions<Env = Readonly<Record<string, string | undefined>>> extends VariableNames {
  /** The provider's name. @default 'env', or 'env:APP' with the prefix APP */
  readonly name?: string
  /** The variables to read, of which any that is not a string is typed data. @default process.env */
  readonly env?: Env
  /** Maps a key to the full names of its variables, which are tried in order and override its usual name. */
  readonly bind?: Readonly<Record<string, string | readonly string[]>>
  /**
   * Which variables to read: `bound` is only those in `bind`, and `known`, without a prefix, adds those that match a
   * key or section of a lower layer.
   */
  readonly read?: 'bound' | 'known'
  /** Whether the variable of an undeclared key takes the type of the value that it overrides. @default false */
  readonly infer?: boolean
  /** Whether an empty variable is the empty string, rather than unset. @default false */
  readonly allowEmpty?: boolean
  /** Whether `true` and `false` become booleans for an undeclared key. @default true */
  readonly castBool?: boolean
  /**
   * Which text becomes a list for an undeclared key: `[a, b]` with `brackets`, also `a,b` with `commas`, and none with
   * `false`.
   * @default 'brackets'
   */
  readonly lists?: 'brackets' | 'commas' | false
  /** The separator between the items of a list. @default ',' */
  readonly listSeparator?: string | RegExp
  /** A function such as `readFileSync`, which lets `NAME_FILE` name a file that holds `NAME` as a secret. */
  readonly readFile?: (path: string, encoding: 'utf8') => string | { toString(): string }
}

/** The options, with any object of variables. */
export type Options = EnvOptions<object>
