import { fail } from './error.js'
import type { Origin } from './origin.js'

/** Bounds on one source. */
export interface Limits {
  /** @default 16 MiB */
  readonly bytes: number
  /** Levels of nesting. @default 100 */
  readonly depth: number
  /** Nodes, after aliases and references expand. @default 1,000,000 */
  readonly nodes: number
}

/** The limits that apply unless they are raised. */
export const DEFAULT_LIMITS: Limits = { bytes: 16_777_216, depth: 100, nodes: 1_000_000 }

/** Throws the error for input that is past one of the limits. */
export function failLimit(name: keyof Limits, limits: Limits, origin?: Origin): never {
  fail('limit_exceeded', `over the ${name} limit of ${limits[name]}; raise limits.${name} to allow it`, '', origin)
}
