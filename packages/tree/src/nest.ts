import { fail } from './error.js'
import { DEFAULT_LIMITS, failLimit, type Limits } from './limits.js'
import { ConfigNode, type Hints } from './node.js'
import type { Source } from './origin.js'
import type { KeyPath } from './path.js'

const PATCH: Hints = { patch: true }

/** A map on the way to a value. If a list lies below it, `hosts.1` changes that one item. */
function section(value: ConfigNode): ConfigNode {
  const map = value.derive('map')
  map.hints = PATCH
  return map
}

/** Adds a child. A map adds its keys to a map that is there, and an empty one replaces nothing. */
function add(parent: ConfigNode, key: string, node: ConfigNode): void {
  const there = parent.child(key)
  if (there && node.kind === 'map' && (there.kind === 'map' || node.entries?.size === 0)) {
    for (const [name, child] of node.entries ?? []) add(there, name, child)
  } else {
    parent.setChild(key, node)
  }
}

/**
 * Builds a tree from a flat source. Where one path is a prefix of another (`log`, `log.path`), the longer becomes a
 * literal key beside the shorter, so that a string path reads both. Of two equal paths, maps are merged and
 * otherwise the last wins.
 */
export function nest(
  entries: readonly (readonly [KeyPath, ConfigNode])[],
  from?: Source,
  limits: Limits = DEFAULT_LIMITS,
): ConfigNode {
  const root = new ConfigNode('map', from)
  const valuePaths = new Set(entries.filter(([, node]) => node.kind !== 'map').map(([path]) => path.join('\0')))
  for (const [path, node] of entries) {
    if (path.length > limits.depth) failLimit('depth', limits, node.origin)
    if (path.includes('__proto__')) fail('forbidden_key', 'this key is not allowed', path.join('.'), node.origin)

    let parent = root
    let depth = 0
    let walked = ''
    for (; depth < path.length - 1; depth++) {
      const key = path[depth] as string
      walked = depth === 0 ? key : `${walked}\0${key}`
      if (valuePaths.has(walked) || parent.child(key)?.isLeaf()) break
      if (!parent.hasChild(key)) parent.setChild(key, section(node))
      parent = parent.child(key) as ConfigNode
    }
    const joined = path.slice(depth)
    add(parent, joined.join('.'), joined.length > 1 ? node.hint({ joined }) : node)
  }
  return root
}
