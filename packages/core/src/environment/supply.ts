import type { ConfigNode } from '@varve/tree'
import type { Assignment, Assignments } from './ledger.js'

/** The variables that one load of a provider adds to an environment. */
export interface VariableSupply {
  /** The environment that they belong to, such as `process.env`. */
  readonly env: object
  /** Identifies where they were read, so that a later load from there replaces what an earlier one populated. */
  readonly source: string
  /** Each name's final text, as a leaf with its origin, lowest file first; undefined where a real variable wins. */
  readonly entries: ReadonlyMap<string, ConfigNode | undefined>
  /** Whether every later provider sees them, and they are copied into `env` once the configuration is valid. */
  readonly populate: boolean
  /** Whether they override real variables. */
  readonly override: boolean
  /** Is called with the entries that the configuration runs with, whenever they are applied. */
  onApplied?(entries: ReadonlyMap<string, ConfigNode | undefined>): void
}

function isSameEntry(a: ConfigNode | undefined, b: ConfigNode | undefined): boolean {
  if (!a || !b) return a === b
  return a.text === b.text && a.source === b.source && a.start === b.start && a.hints?.secret === b.hints?.secret
}

export function isSameSupply(a: VariableSupply, b: VariableSupply | undefined): boolean {
  if (a === b) return true
  if (!b || a.env !== b.env || a.override !== b.override || a.entries.size !== b.entries.size) return false
  return [...a.entries].every(([name, entry]) => b.entries.has(name) && isSameEntry(entry, b.entries.get(name)))
}

/** What supplies populate in one environment. A later supply overrides an earlier one. */
export function assignmentsOf(supplies: readonly VariableSupply[], env: object): Assignments {
  const assignments = new Map<string, Assignment>()
  for (const supply of supplies) {
    if (!supply.populate || supply.env !== env) continue
    for (const [name, entry] of supply.entries) {
      if (entry) assignments.set(name, { text: entry.text as string, override: supply.override })
      else assignments.delete(name)
    }
  }
  return assignments
}
