import { fail } from './error.js'
import { ConfigNode } from './node.js'
import { isIndex, type KeyPath } from './path.js'

/** Overrides the usual merge at one path: `replace` a map whole, or `append` to an array. */
export type MergeRule = 'replace' | 'append'

/** How `merge` departs from its defaults. */
export interface MergeOptions {
  /** Asked wherever both sides hold a map or an array. */
  readonly rule?: (path: KeyPath) => MergeRule | undefined
  /** Joins a path for an error. @default '.' */
  readonly delimiter?: string
}

/** Lays `upper` over `lower`: maps merge deeply and all else replaces. The result shares nodes with both, and changes neither. */
export function merge(lower: ConfigNode | undefined, upper: ConfigNode, options: MergeOptions = {}): ConfigNode {
  const over = (below: ConfigNode | undefined, above: ConfigNode, path: KeyPath): ConfigNode => {
    if (!below) return above
    if (above.hints?.blank && below.kind === 'map') return below
    const rule = below.entries && above.entries && options.rule?.(path)
    const patch = below.isArray() && above.hints?.patch && above.childKeys().every(isIndex)
    const append = rule === 'append' && below.isArray() && above.isArray()
    if (!patch && !append && (rule === 'replace' || below.kind !== 'map' || above.kind !== 'map')) {
      // What stands in for a secret is a secret too.
      return below.hints?.secret ? above.clone().hint({ secret: true }) : above
    }
    const result = above.derive(below.kind)
    const entries = new Map(below.entries)
    result.entries = entries
    result.hints = above.hints?.secret ? { ...below.hints, secret: true } : below.hints
    const keys = above.childKeys()
    for (const key of patch ? keys.sort((a, b) => +a - +b) : keys) {
      const child = above.child(key) as ConfigNode
      if (patch && +key > entries.size) {
        const reason = `index ${key} leaves a gap; the next is ${entries.size}`
        fail('index_gap', reason, path.join(options.delimiter ?? '.'), child.origin)
      }
      const slot = append ? `${entries.size}` : key
      entries.set(slot, over(entries.get(slot), child, [...path, key]))
    }
    return result
  }
  return over(lower, upper, [])
}

/** Merges layers, lowest first, into a root that remembers them, so that one provider can supply several. */
export function stack(layers: readonly ConfigNode[]): ConfigNode {
  if (layers.length < 2) return layers[0] ?? new ConfigNode()
  return layers.reduce((lower, upper) => merge(lower, upper)).hint({ layers })
}
