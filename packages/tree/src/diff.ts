import type { ConfigNode } from './node.js'
import type { KeyPath } from './path.js'
import { sameValue } from './same-value.js'

/** One value that was added, removed or replaced. */
export interface Difference {
  /** The keys that lead to the value. */
  readonly path: KeyPath
  /** The old node, or undefined if the value was added. */
  readonly before: ConfigNode | undefined
  /** The new node, or undefined if the value was removed. */
  readonly after: ConfigNode | undefined
}

/** Returns whether two trees hold the same values, whatever their origins and the order of their keys. */
export function equal(a: ConfigNode | undefined, b: ConfigNode | undefined): boolean {
  if (a === b) return true
  if (!a || a.kind !== b?.kind) return false
  if (a.entries) {
    return a.entries.size === b.entries?.size && a.childKeys().every((key) => equal(a.child(key), b.child(key)))
  }
  return a.hints?.unique || b.hints?.unique ? Object.is(a.value, b.value) : sameValue(a.value, b.value)
}

/** Lists the leaves that differ between two trees, counting an array or an empty map as one leaf. */
export function diff(before: ConfigNode | undefined, after: ConfigNode | undefined): Difference[] {
  const found: Difference[] = []
  const compare = (a: ConfigNode | undefined, b: ConfigNode | undefined, path: KeyPath): void => {
    if (a === b) return
    const onlyMaps = [a, b].every((node) => node === undefined || node.kind === 'map')
    const keys = new Set(onlyMaps ? [...(a?.childKeys() ?? []), ...(b?.childKeys() ?? [])] : [])
    for (const key of keys) compare(a?.child(key), b?.child(key), [...path, key])
    if (keys.size === 0 && !equal(a, b)) found.push({ path, before: a, after: b })
  }
  compare(before, after, [])
  return found
}
