import type { Issue } from '@varve/tree'
import type { Slot } from '../kernel/slot.js'
import type { Stratum } from '../kernel/snapshot.js'
import type { Rules } from './rules.js'

/** What the steps of one attempt to resolve share. */
export interface Pass {
  readonly rules: Rules
  /** The providers, which say how a missing key could be supplied. */
  readonly slots: readonly Slot[]
  readonly strata: readonly Stratum[]
  readonly issues: Issue[]
  readonly warnings: Issue[]
}
