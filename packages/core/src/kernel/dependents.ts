// A provider that reads variables depends on the `.env` entries of those listed before it.

import type { Issue } from '@varve/tree'
import { emptyUsage, isOutdated, type Scope, suppliesOf, type Usage } from '../environment/scope.js'
import type { VariableSupply } from '../environment/supply.js'
import { POPULATED_IGNORED } from '../environment/variables.js'
import type { Slot } from './slot.js'

function usagesOf(slots: readonly Slot[]): Usage[] {
  return slots.flatMap(({ usage }) => usage ?? [])
}

export function suppliesIn(slots: readonly Slot[]): VariableSupply[] {
  return suppliesOf(usagesOf(slots))
}

/** A new scope for each slot of `order` that is `wanted`. Each sees what those before it supply, as soon as they do. */
export function scopesFor(wanted: readonly Slot[], order: readonly Slot[]): Map<Slot, Scope> {
  const scopes = new Map<Slot, Scope>()
  const below: Usage[] = []
  for (const slot of order) {
    const isWanted = wanted.some(({ name }) => name === slot.name)
    const usage = isWanted ? emptyUsage() : slot.usage
    if (usage && isWanted) scopes.set(slot, { below: [...below], usage })
    if (usage) below.push(usage)
  }
  return scopes
}

/** Returns whether a slot of `order` read other entries than those that the slots before it now supply. */
export function needsReload({ usage }: Slot, index: number, order: readonly Slot[]): boolean {
  return usage !== undefined && isOutdated({ below: usagesOf(order.slice(0, index)), usage })
}

/** The warnings of the slots' loads, without `populated_ignored` if the configuration has `.env` files of its own. */
export function warningsOf(slots: readonly Slot[]): Issue[] {
  const warnings = slots.flatMap((slot) => slot.warnings ?? [])
  return suppliesIn(slots).length > 0 ? warnings.filter(({ code }) => code !== POPULATED_IGNORED) : warnings
}
