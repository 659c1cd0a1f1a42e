import { fail } from './error.js'
import { DEFAULT_LIMITS, failLimit, type Limits } from './limits.js'
import { ConfigNode } from './node.js'
import type { Source } from './origin.js'
import type { KeyPath } from './path.js'

/**
 * Builds a tree from a flat source. Where one path is a prefix of another (`log`, `log.path`), the longer becomes a
 * literal key beside the shorter, so that a string path reads both. Of two equal paths the last wins.
 */
export function nest(
  entries: readonly (readonly [KeyPath, ConfigNode])[],
  from?: Source,
  limits: Limits = DEFAULT_LIMITS,
): ConfigNode {
  const root = new ConfigNode('map', from)
  const values = new Set(entries.map(([path, node]) => node.kind !== 'map' && path.join('\0')))
  for (const [path, node] of entries) {
    if (path.length > limits.depth) failLimit('depth', limits, node.origin)
    if (path.includes('__proto__')) fail('forbidden_key', 'this key is not allowed', path.join('.'), node.origin)
    let parent = root
    let cut = 0
    for (let above = path[0] as string; cut < path.length - 1 && !values.has(above); above += `\0${path[++cut]}`) {
      const key = path[cut] as string
      parent = parent.child(key) ?? (parent.setChild(key, node.derive('map')).child(key) as ConfigNode)
    }
    const key = path.slice(cut).join('.')
    if (node.kind !== 'map' || !parent.hasChild(key)) parent.setChild(key, node)
  }
  return root
}
