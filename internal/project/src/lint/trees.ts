import type { ConfigNode, KeyPath } from '@varve/tree'
import { referenceOf } from '../unresolved.js'

/** One value of a file, at its path as the file spells it. A list is one value. */
export interface Leaf {
  readonly path: KeyPath
  readonly node: ConfigNode
}

export function leavesOf(node: ConfigNode, path: KeyPath = []): Leaf[] {
  if (node.kind !== 'map') return [{ path, node }]
  return [...(node.entries ?? [])].flatMap(([key, child]) => leavesOf(child, [...path, key]))
}

/** Returns whether a value is a reference to a secret, or a list with one. */
export function hasReference(node: ConfigNode): boolean {
  return referenceOf(node) !== undefined || node.children().some(hasReference)
}

/** The path of the outermost section that holds nothing but this key, or else of the key. */
export function withEmptiedSections(root: ConfigNode, path: KeyPath): KeyPath {
  let doomed = path
  while (doomed.length > 1 && root.get(doomed.slice(0, -1))?.entries?.size === 1) doomed = doomed.slice(0, -1)
  return doomed
}

/** A copy without some keys, and without the sections that held nothing else. */
export function without(root: ConfigNode, ...paths: readonly KeyPath[]): ConfigNode {
  const copy = root.clone()
  for (const path of paths) {
    const doomed = withEmptiedSections(copy, path)
    copy.get(doomed.slice(0, -1))?.deleteChild(doomed.at(-1) as string)
  }
  return copy
}
