import { type ConfigNode, equal, type KeyPath } from '@varve/tree'
import type { Resolved } from '../kernel/snapshot.js'

type Container = Record<string, unknown>

/** Is called with each new map or list before it is frozen, and with the keys in it that a source marked as secret. */
type Prepare = (values: object, path: KeyPath, marked: readonly string[]) => void

/** A map or list of the previous snapshot. */
interface Earlier {
  readonly node: ConfigNode
  readonly values: Container
  /** A source marked it, or a section above it, as secret. */
  readonly secret: boolean
}

function isMarked(node: ConfigNode | undefined): boolean {
  return node?.hints?.secret === true
}

/** Returns whether new values are the earlier ones: the same keys in the same order, and as secret as they were. */
function isUnchanged(node: ConfigNode, values: Container, secret: boolean, earlier: Earlier): boolean {
  if (node.kind !== earlier.node.kind || secret !== earlier.secret) return false
  if (node.entries?.size !== earlier.node.entries?.size) return false
  const earlierKeys = earlier.node.childKeys()
  return node.childKeys().every((key, index) => {
    if (key !== earlierKeys[index] || !Object.is(values[key], earlier.values[key])) return false
    return isMarked(node.child(key)) === isMarked(earlier.node.child(key))
  })
}

function earlierChild(earlier: Earlier | undefined, key: string): Earlier | undefined {
  const node = earlier?.node.child(key)
  if (!earlier || !node?.entries) return undefined
  return { node, values: earlier.values[key] as Container, secret: earlier.secret || isMarked(node) }
}

function freezeNode(
  node: ConfigNode,
  path: KeyPath,
  secret: boolean,
  earlier: Earlier | undefined,
  prepare?: Prepare,
): unknown {
  if (!node.entries) return node.value
  if (node === earlier?.node && secret === earlier.secret) return earlier.values

  const values = (node.isArray() ? [] : {}) as Container
  const marked: string[] = []
  node.entries.forEach((child, key) => {
    const childIsSecret = secret || isMarked(child)
    if (childIsSecret) marked.push(key)
    if (child.entries) {
      values[key] = freezeNode(child, [...path, key], childIsSecret, earlierChild(earlier, key), prepare)
    } else {
      values[key] = earlier && equal(child, earlier.node.child(key)) ? earlier.values[key] : child.value
    }
  })
  if (earlier && isUnchanged(node, values, secret, earlier)) return earlier.values
  prepare?.(values, path, marked)
  return Object.freeze(values)
}

/** Turns a tree into frozen plain values. A subtree that equals its part of `previous` keeps its identity. */
export function freeze(
  tree: ConfigNode,
  previous: Resolved | undefined,
  prepare?: Prepare,
  path: KeyPath = [],
): unknown {
  const earlier = previous && { node: previous.tree, values: previous.values as Container, secret: false }
  return freezeNode(tree, path, false, earlier, prepare)
}
