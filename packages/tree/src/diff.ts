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

function isMapOrAbsent(node: ConfigNode | undefined): boolean {
  return !node || node.kind === 'map'
}

/** Lists the leaves that differ between two trees, counting an array or an empty map as one leaf. */
export function diff(before: ConfigNode | undefined, after: ConfigNode | undefined): Difference[] {
  const found: Difference[] = []
  const compare = (a: ConfigNode | undefined, b: ConfigNode | undefined, path: KeyPath): void => {
    const hasKeys = isMapOrAbsent(a) && isMapOrAbsent(b) && (a?.entries?.size || b?.entries?.size)
    if (!hasKeys) {
      if (!equal(a, b)) found.push({ path, before: a, after: b })
      return
    }
    // A set of the keys, and a path for each shared child, were measured to take most of the time on 100,000 keys.
    a?.entries?.forEach((child, key) => {
      const other = b?.child(key)
      if (child !== other) compare(child, other, [...path, key])
    })
    b?.entries?.forEach((child, key) => {
      if (!a?.hasChild(key)) compare(undefined, child, [...path, key])
    })
  }
  if (before !== after) compare(before, after, [])
  return found
}
