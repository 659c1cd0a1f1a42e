import { fail } from './error.js'
import type { Origin } from './origin.js'

/** The size limits for one source. */
export interface Limits {
  /** The most bytes that a source may hold, or its references may expand to. @default 16 MiB */
  readonly bytes: number
  /** The most levels of nesting. @default 100 */
  readonly depth: number
  /** The most nodes, after aliases and references are expanded. @default 1,000,000 */
  readonly nodes: number
}

/** The limits that apply unless the `limits` option changes them. */
export const DEFAULT_LIMITS: Limits = { bytes: 16_777_216, depth: 100, nodes: 1_000_000 }

/** Throws the `limit_exceeded` error for one of the limits. */
export function failLimit(name: keyof Limits, limits: Limits, origin?: Origin): never {
  fail('limit_exceeded', `over the ${name} limit of ${limits[name]}; raise limits.${name} to allow it`, '', origin)
}
