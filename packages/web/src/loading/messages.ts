// What a plugin and its worker say to each other.
import type { Issue } from '@varve/core'

/** Which definition to load, and in which profile. */
export interface Target {
  /** An absolute path. Its folder is the working folder of the load. */
  readonly definition: string
  /** The plugin's `profile` option. */
  readonly profile?: string | undefined
  /** The framework's mode. */
  readonly mode: string
  /** Whether the user named that mode, as with `--mode`. */
  readonly isModeNamed?: boolean
}

export interface Request extends Target {
  readonly task: string
  /** Whether to stay, and say when the definition or one of its sources changes. */
  readonly watch: boolean
}

export type Outcome<Result> =
  { readonly result: Result; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

export type Reply<Result> = Outcome<Result> | 'changed'
