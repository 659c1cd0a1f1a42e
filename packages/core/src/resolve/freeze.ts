import { type ConfigNode, equal, type KeyPath } from '@varve/tree'
import type { Resolved } from '../kernel/snapshot.js'
import { areLoggedAlike } from '../secrecy/logging.js'

type Container = Record<string, unknown>

/** Is called with each new map or list, and its node, before it is frozen. */
type Prepare = (values: object, node: ConfigNode, path: KeyPath) => void

/** A map or list of the previous snapshot. */
type Earlier = Pick<Resolved, 'tree' | 'values'>

/** Returns whether new values are the earlier ones, with the same keys in the same order. */
function isUnchanged(node: ConfigNode, values: Container, { tree, values: earlier }: Earlier): boolean {
  if (node.kind !== tree.kind || node.entries?.size !== tree.entries?.size) return false
  const earlierKeys = tree.childKeys()
  return node.childKeys().every((key, index) => {
    if (key !== earlierKeys[index] || !Object.is(values[key], (earlier as Container)[key])) return false
    return areLoggedAlike(node.child(key), tree.child(key))
  })
}

/** Turns a tree into frozen plain values. A subtree that equals its part of `earlier` keeps its identity. */
export function freeze(node: ConfigNode, earlier: Earlier | undefined, prepare?: Prepare, path: KeyPath = []): unknown {
  if (!node.entries) return node.value
  if (node === earlier?.tree) return earlier.values

  const values = (node.isArray() ? [] : {}) as Container
  node.entries.forEach((child, key) => {
    const tree = earlier?.tree.child(key)
    const value = tree && (earlier?.values as Container | undefined)?.[key]
    if (child.entries) values[key] = freeze(child, tree?.entries && { tree, values: value }, prepare, [...path, key])
    else values[key] = tree && equal(child, tree) ? value : child.value
  })
  if (earlier && isUnchanged(node, values, earlier)) return earlier.values
  prepare?.(values, node, path)
  return Object.freeze(values)
}
