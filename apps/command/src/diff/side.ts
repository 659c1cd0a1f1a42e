import type { ExplainedSetting } from '@varve/project'
import type { Issue, KeyPath } from '@varve/tree'

/** What one source says of a key. */
export interface Setting extends ExplainedSetting {
  /** As its source has it, secrets and all; undefined if that cannot be told. */
  readonly written: unknown
  /** The reference that it is, which may be shown. */
  readonly reference?: string | undefined
}

/** A leaf, or a section, which has no value of its own but may hide others. */
export interface Entry {
  readonly keys: KeyPath
  readonly path: string
  readonly isLeaf: boolean
  /** The effective value of a leaf, secrets and all. */
  readonly value: unknown
  readonly type: string
  /** What is compared, which tells apart values that print alike. */
  readonly fingerprint: unknown
  /** False if the value may have state that neither it nor its sources show. */
  readonly isKnown: boolean
  readonly winner: Setting
  /** Highest first. */
  readonly hidden: readonly Setting[]
}

/** One of the two configurations, as plain data. It is invalid if it has errors. */
export interface Side {
  readonly entries: readonly Entry[]
  readonly errors: readonly Issue[]
  readonly warnings: readonly Issue[]
  /** The secrets that are missing, which `--without-secrets` excuses. */
  readonly excused?: readonly Pick<Entry, 'path' | 'keys'>[]
  /** The warnings of the folders of secrets that are missing. */
  readonly excusedFolders?: readonly Issue[]
  /** Whether it was loaded without its schema. */
  readonly unchecked?: boolean
}

export function invalidSide(errors: readonly Issue[]): Side {
  return { entries: [], errors, warnings: [] }
}
