import { addToGroup } from '@varve/shared'
import { type ConfigNode, createIssue, type Issue } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'

type Keys = ReadonlyMap<string, Shape | ConfigNode>

/** A name without what binding ignores. */
export function fold(name: string): string {
  return name.replace(/[-_. ]/g, '').toLowerCase()
}

// Shapes and merged trees never change, so each map is indexed once.
const indexes = new WeakMap<Keys, Map<string, string[]>>()

function indexOf(keys: Keys): Map<string, string[]> {
  const known = indexes.get(keys)
  if (known) return known
  const index = new Map<string, string[]>()
  for (const [key, child] of keys) {
    for (const folded of new Set([fold(key), fold((child as Shape).name ?? key)])) addToGroup(index, folded, key)
  }
  indexes.set(keys, index)
  return index
}

/** The keys of a map that a name equals, apart from case and punctuation. */
export function keysLike(keys: Keys | undefined, name: string): readonly string[] {
  return (keys && indexOf(keys).get(fold(name))) ?? []
}

export function ambiguousKey(keys: readonly string[], node: ConfigNode): Issue {
  return createIssue('ambiguous_key', `this name fits both ${keys.join(' and ')}`, '', node.origin)
}
