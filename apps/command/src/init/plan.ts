import { createIssue, type Issue } from '@varve/tree'

export type ScalarType = 'string' | 'boolean' | 'int' | 'number' | 'port' | 'url'

export type KeyType = ScalarType | { readonly item: KeyType } | { readonly keys: readonly Key[] }

/** One key of the schema. */
export interface Key {
  readonly name: string
  readonly type: KeyType
  readonly summary?: string | undefined
  readonly secret?: boolean
  readonly optional?: boolean
  readonly nullable?: boolean
  /** Only the example has one, since a user's value could be a secret. */
  readonly default?: string | number
}

/** A call of one of Varve's providers. */
export interface Call {
  readonly provider: string
  /** The code of each argument. */
  readonly args: readonly string[]
  readonly comments?: readonly string[]
}

/** What a definition will hold. */
export interface Plan {
  /** The files and folders that it was made from. */
  readonly sources: readonly string[]
  /** Undefined for a definition with no schema. */
  readonly keys: readonly Key[] | undefined
  readonly providers: readonly Call[]
  readonly profiles: readonly string[]
  /** The code that gives the profile's name. Without it, Vite's mode chooses. */
  readonly chooser: string | undefined
  /** The variables that the files set, whose real values would hide those of the files. */
  readonly variables: readonly string[]
  readonly notes: readonly Issue[]
}

/** A warning about a whole file. */
export function noteOn(source: string, code: string, reason: string): Issue {
  return createIssue(code, reason, '', { provider: '', source })
}
