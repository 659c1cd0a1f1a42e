import { type ConfigNode, failLimit, type Limits } from '@varve/tree'

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length
}

/** Refuses a tree that is too deep or has too many nodes. */
export function checkSize(root: ConfigNode, limits: Limits): void {
  let count = 0
  root.walk((node, path) => {
    count++
    if (path.length > limits.depth) failLimit('depth', limits, node.origin)
    if (count > limits.nodes) failLimit('nodes', limits, node.origin)
  })
}
