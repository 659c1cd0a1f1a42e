import type { ConfigNode, KeyPath } from '@varve/tree'
import { hintsOf } from '../binding/hints.js'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape } from '../shape/navigate.js'

/** The shape that a node was converted by: the variant that was picked for it, or else what is declared. */
export function shapeOf(node: ConfigNode | undefined, declared: DetailedShape | undefined): DetailedShape | undefined {
  return hintsOf(node)?.variant ?? declared
}

/** What is declared at a path of a converted tree, by the variants that were picked on the way to it. */
export function shapeIn(
  tree: ConfigNode | undefined,
  root: DetailedShape | undefined,
  path: KeyPath,
): DetailedShape | undefined {
  let node = tree
  let shape = root
  for (const key of path) {
    shape = childShape(shapeOf(node, shape), key) ?? childShape(shape?.flat?.(), key)
    node = node?.child(key)
  }
  return shape
}
