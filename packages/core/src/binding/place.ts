import { type ConfigNode, equal, fail, formatOrigin, type KeyPath } from '@varve/tree'
import { addHints, twinsOf, withTwin } from './hints.js'

/**
 * Puts a node at `path` in a tree that is being built. Two spellings of one key must agree.
 * `parent` is the node that the first `depth` keys of the path lead to.
 */
export function place(parent: ConfigNode, path: KeyPath, node: ConfigNode, delimiter: string, depth = 0): void {
  const key = path[depth] ?? ''
  const isLast = depth >= path.length - 1
  if (!parent.hasChild(key)) parent.setChild(key, isLast ? node : node.derive('map').hint({ patch: true }))

  const there = parent.child(key) as ConfigNode
  if (there === node) return
  if (!isLast && there.entries) {
    place(there, path, node, delimiter, depth + 1)
  } else if (there.kind === 'map' && node.kind === 'map') {
    if (isLast) addHints(there, { twins: twinsOf(there, node, path) })
    for (const [name, child] of node.entries ?? []) place(there, [...path, name], child, delimiter, depth + 1)
  } else if (isLast && equal(there, node)) {
    parent.setChild(key, withTwin(there, node, path))
  } else {
    const name = path.slice(0, depth + 1).join(delimiter)
    fail('duplicate_key', `also set by ${formatOrigin(there.origin)}`, name, node.origin)
  }
}
