import { merge } from './merge.js'
import { ConfigNode } from './node.js'

/** Merges layers, lowest first, into a root that remembers them, so that one provider can supply several. */
export function stack(layers: readonly ConfigNode[]): ConfigNode {
  if (layers.length < 2) return layers[0] ?? new ConfigNode()
  return layers.reduce((lower, upper) => merge(lower, upper)).hint({ layers })
}

/** What each layer of a stack holds at one path. */
type Parts = readonly (ConfigNode | undefined)[]

/** The parts that merge into one map: the maps above the highest part that hides what is below it. */
function mergingMaps(parts: Parts): Parts {
  const floor = parts.findLastIndex((part) => part && part.kind !== 'map' && !part.hints?.blank)
  return parts.map((part, index) => (index > floor && part?.kind === 'map' ? part : undefined))
}

/** Tells whether two merges gave the same, in the same order. */
function isSame(a: ConfigNode, b: ConfigNode): boolean {
  if (a === b) return true
  if (!a.entries || a.kind !== b.kind || a.entries.size !== b.entries?.size || a.hints?.secret !== b.hints?.secret)
    return false
  const others = [...b.entries]
  return [...a.entries].every(([key, child], index) => others[index]?.[0] === key && isSame(child, others[index][1]))
}

/** The parts, changed as little as possible so that they merge into `node`. */
function fit(node: ConfigNode, parts: Parts): Parts {
  if (parts.includes(node)) return parts
  const merged = parts.reduce((lower, upper) => (upper ? merge(lower, upper) : lower), undefined)
  if (merged && isSame(node, merged)) return parts
  if (node.kind !== 'map') return parts.with(parts.findLastIndex(Boolean), node)

  const maps = mergingMaps(parts)
  const top = maps.findLastIndex(Boolean)
  // A map in place of a value must not merge with the maps that the value hid.
  if (top < 0) return maps.with(parts.findLastIndex(Boolean), node)

  const refilled = maps.map((map) => map?.clone(() => undefined))
  for (const [key, child] of node.entries ?? []) {
    const before = maps.map((map) => map?.child(key))
    const after = before.some(Boolean) ? fit(child, before) : before.with(top, child)
    for (const [index, part] of after.entries()) if (part) refilled[index]?.setChild(key, part)
  }
  const isMarkedSince = node.hints?.secret && !maps.some((map) => map?.hints?.secret)
  if (isMarkedSince) {
    for (const map of refilled) map?.hint({ secret: true })
  }
  return parts.map((part, index) => refilled[index] ?? part)
}

/** Returns the layers of a root that `stack` made, with any later changes to it, or else the root as the only layer. */
export function layersOf(root: ConfigNode): ConfigNode[] {
  const layers = root.hints?.layers
  return layers ? fit(root, layers).filter((layer) => layer !== undefined) : [root]
}
