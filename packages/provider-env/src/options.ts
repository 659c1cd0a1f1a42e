import type { VariableNames } from '@varve/core'

/** The options of `env`. With no prefix and no `read`, only declared keys and `bind` are read. */
export interface EnvOptions extends VariableNames {
  /** @default 'env', or 'env:APP' with a prefix */
  readonly name?: string
  /** @default process.env */
  readonly env?: Readonly<Record<string, string | undefined>>
  /** Whole names for a path, tried in order. They win over a prefixed name. */
  readonly bind?: Readonly<Record<string, string | readonly string[]>>
  /** `bound` reads only `bind`. `known` also reads, with no prefix, the names that fit a key or section of a lower layer. */
  readonly read?: 'bound' | 'known'
  /** Undeclared text takes the type of the value that it overrides. @default false */
  readonly infer?: boolean
  /** An empty variable is the empty string, rather than unset. @default false */
  readonly allowEmpty?: boolean
  /** Undeclared `true` and `false` become booleans. @default true */
  readonly castBool?: boolean
  /** Which undeclared text becomes a list: `[a, b]`, also `a,b`, or none. @default 'brackets' */
  readonly lists?: 'brackets' | 'commas' | false
  /** @default ',' */
  readonly listSeparator?: string | RegExp
  /** Lets `NAME_FILE` supply `NAME`, as a secret, from the file that it names. */
  readonly readFile?: (path: string, encoding: 'utf8') => string | { toString(): string }
}
