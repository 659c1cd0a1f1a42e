// A variable that sets a restart key waits for the restart too, and so does every value that refers to it.

import { addToGroup } from '@varve/shared'
import { type ConfigNode, diff } from '@varve/tree'
import { variableHintsOf } from '../environment/hints.js'
import type { VariableSupply } from '../environment/supply.js'

function entryIn(supplies: readonly VariableSupply[], name: string): ConfigNode | undefined {
  return supplies.findLast(({ entries }) => entries.has(name))?.entries.get(name)
}

function variablesUnder(top: ConfigNode | undefined): string[] {
  const names: string[] = []
  top?.walk((node) => {
    const { variable, standsFor } = variableHintsOf(node)
    const name = variable ?? standsFor
    if (name) names.push(name)
  })
  return names
}

/** For each variable, those whose text refers to it. */
function referrersIn(tree: ConfigNode, supplies: readonly VariableSupply[]): Map<string, string[]> {
  const referrers = new Map<string, string[]>()
  const add = (node: ConfigNode | undefined): void => {
    const { variable, references = [] } = variableHintsOf(node)
    if (!variable) return
    for (const name of references) addToGroup(referrers, name, variable)
  }
  tree.walk(add)
  for (const { entries } of supplies) entries.forEach(add)
  return referrers
}

/** The variables that keep their running text. `mixed` is `next` with the restart keys as they were at the start. */
export function heldVariables(
  next: ConfigNode,
  mixed: ConfigNode | undefined,
  supplies: readonly VariableSupply[],
  running: readonly VariableSupply[],
): Set<string> {
  const isUnchanged = (name: string): boolean => {
    const entry = entryIn(supplies, name)
    return entry !== undefined && entry.text === entryIn(running, name)?.text
  }
  const names = diff(mixed, next).flatMap(({ before, after }) => [...variablesUnder(before), ...variablesUnder(after)])
  const held = new Set(names.filter((name) => !isUnchanged(name)))
  const referrers = referrersIn(next, supplies)
  for (const name of held) for (const referrer of referrers.get(name) ?? []) held.add(referrer)
  return held
}

export function isMadeFrom(node: ConfigNode | undefined, held: ReadonlySet<string>): boolean {
  const { variable, standsFor, references = [] } = variableHintsOf(node)
  return [variable, standsFor, ...references].some((name) => name !== undefined && held.has(name))
}

/** The supplies, with each held variable as it is in the running supply from the same source. */
export function withHeldEntries(
  supplies: readonly VariableSupply[],
  running: readonly VariableSupply[],
  held: ReadonlySet<string>,
): VariableSupply[] {
  const removed = running.filter((each) => !supplies.some(({ source }) => source === each.source))
  return [...removed.map((each) => ({ ...each, entries: new Map() })), ...supplies].map((supply) => {
    const earlier = running.filter(({ source }) => source === supply.source)
    const entries = new Map(supply.entries)
    for (const name of held) {
      if (earlier.some((each) => each.entries.has(name))) entries.set(name, entryIn(earlier, name))
      else entries.delete(name)
    }
    return { ...supply, entries }
  })
}
