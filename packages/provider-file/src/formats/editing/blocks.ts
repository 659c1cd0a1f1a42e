import { type ConfigNode, isIndex, type KeyPath } from '@varve/tree'

/** Returns whether a key means an item of a list that has one block so far, and so was read as a map. */
export function isItemOfBlock(node: ConfigNode, key: string): boolean {
  return node.hints?.repeatable === true && isIndex(key) && !node.hasChild(key)
}

export function listOfOne(block: ConfigNode): ConfigNode {
  return block.derive('array').setChild('0', block)
}

/** Makes a list of each block that a path takes for one. */
export function openBlocks(root: ConfigNode, path: KeyPath): void {
  let parent: ConfigNode | undefined = root
  for (const [depth, key] of path.slice(0, -1).entries()) {
    const node = parent?.child(key)
    if (node && !parent?.isArray() && isItemOfBlock(node, path[depth + 1] as string)) {
      parent?.setChild(key, listOfOne(node))
    }
    parent = parent?.child(key)
  }
}
