import { type ConfigNode, isIndex, type KeyPath } from '@varve/tree'
import { childShape, type Shape } from '../shape/shape.js'

type Keys = ReadonlyMap<string, Shape | ConfigNode>

/** A name without what binding ignores. */
export function fold(name: string): string {
  return name.replace(/[-_. ]/g, '').toLowerCase()
}

// Shapes and merged trees never change, so each map is indexed once.
const indexes = new WeakMap<Keys, Map<string, string[]>>()

/** The keys of a map that a name equals, apart from case and punctuation. */
export function keysLike(keys: Keys | undefined, name: string): string[] {
  if (!keys) return []
  let index = indexes.get(keys)
  if (!index) {
    index = new Map()
    indexes.set(keys, index)
    for (const [key, child] of keys) {
      for (const folded of new Set([fold(key), fold((child as Shape).name ?? key)])) {
        index.set(folded, [...(index.get(folded) ?? []), key])
      }
    }
  }
  return index.get(fold(name)) ?? []
}

/** Where a variable's or flag's name leads. */
export interface NameMatch {
  /** Every path that the name fits. If it fits none, the one path that it creates, under the deepest key that it does fit. */
  readonly paths: readonly KeyPath[]
  readonly known: boolean
}

/** Fits a name to declared keys and to the keys of `below`. Each segment may span levels, at any `_` or `-`. */
export function matchName(segments: KeyPath, shape: Shape | undefined, below?: ConfigNode): NameMatch {
  const paths: KeyPath[] = []
  let best = segments
  let most = 0
  const fit = ([name, ...rest]: KeyPath, path: KeyPath, hits: number, at?: Shape, node?: ConfigNode): void => {
    if (name === undefined) {
      if (hits === path.length) paths.push(path)
      else if (hits > most) [most, best] = [hits, path]
      return
    }
    if (path.length > 99) return
    for (const { index, 0: gap } of name.matchAll(/[-_. ]+|$/g)) {
      // No key is this long, and folding every prefix of a huge name would take quadratic time.
      if (gap && index > 255) continue
      const head = name.slice(0, index)
      const next = gap ? [name.slice(index + gap.length), ...rest] : rest
      const item = isIndex(head) && (node?.isArray() || at?.types.includes('array'))
      const keys = new Set(item ? [head] : [...keysLike(at?.fields, head), ...keysLike(node?.entries, head)])
      for (const key of keys) {
        const shapeBelow = childShape(at, key)
        const child = node?.child(key)
        // `port_range` is a key of its own, not something inside the number `port`.
        if (!gap || child?.entries || shapeBelow?.fields || shapeBelow?.items) {
          fit(next, [...path, key], hits + 1, shapeBelow, child)
        }
      }
      if (!keys.size && (!gap || (at?.items?.fields && hits === path.length))) {
        fit(next, [...path, head], hits, childShape(at, head))
      }
    }
  }
  fit(segments, [], 0, shape, below)
  return { paths: paths.length ? paths : [best], known: !!paths.length }
}
