import type { ConfigNode, Difference, Issue } from '@varve/tree'
import type { Witness } from './slot.js'
import type { Inputs, Stratum } from './snapshot.js'

/** Layers that a message may quote: a snapshot, or what one was to be made from. */
export interface Evidence<R> extends Inputs<R> {
  readonly strata?: readonly Stratum[]
  readonly tree?: ConfigNode
  /** The trees that an attempt made before it failed. */
  readonly made?: readonly ConfigNode[]
}

/** What every error and warning of one configuration passes through on its way out. */
export interface Exit<R> extends Witness {
  /** Makes issues safe to print. */
  release(issues: readonly Issue[], evidence: readonly Evidence<R>[]): readonly Issue[]
  /** Takes note of the values that a new snapshot replaces, which a program may still hold. */
  retire(changes: readonly Difference[], before: ConfigNode, rules: R): void
  /** Makes any text safe to print. */
  redact(text: string, evidence: readonly Evidence<R>[]): string
}
