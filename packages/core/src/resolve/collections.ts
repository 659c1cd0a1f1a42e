import { type ConfigNode, isIndex, type KeyPath, merge, parseCollection } from '@varve/tree'
import { asListOfOne } from '../binding/spread.js'
import { collect } from '../kernel/issues.js'
import type { Shape } from '../kernel/shape.js'
import { patchList } from './defaults.js'
import type { Pass } from './pass.js'

/** A leaf itself, or the text that a list or map was parsed from, if nothing has been merged into it since. */
export function asOneLeaf(node: ConfigNode): ConfigNode | undefined {
  if (!node.entries) return node
  const isIntact = node.children().every((child) => child.from === node.from && !child.hints?.repeatable)
  return node.text !== undefined && isIntact ? node.derive('leaf', node.text, node.text).hint(node.hints) : undefined
}

function isIndexPatch(node: ConfigNode): boolean {
  return node.kind === 'map' && node.hints?.patch === true && node.childKeys().every(isIndex)
}

/** Returns whether binding made this list, to hold one block that may be repeated. */
function isWrappedBlock(node: ConfigNode): boolean {
  return node.text === '' && node.child('0')?.hints?.repeatable === true
}

/** The node as a map and as a list, for each of the two that the shape declares and the node can be. */
export function asCollections(node: ConfigNode, leaf: ConfigNode | undefined, { types }: Shape): ConfigNode[] {
  const found: (ConfigNode | undefined)[] = []
  if (types.includes('array') && isIndexPatch(node)) return [node]
  if (types.includes('object')) {
    if (node.kind === 'map') found.push(node)
    else if (node.hints?.blank) found.push(node.derive('map'))
    else if (isWrappedBlock(node)) found.push(node.child('0'))
    else found.push(leaf && parseCollection(leaf, 'map'))
  }
  if (types.includes('array')) {
    if (node.isArray()) found.push(node)
    else if (node.hints?.repeatable) found.push(asListOfOne(node))
    else found.push(leaf && parseCollection(leaf, 'array'))
  }
  return found.filter((each) => each !== undefined)
}

/** Turns a map of indexes, such as variables give, into the declared list. Any other node is returned as it is. */
export function withPatchApplied(
  node: ConfigNode,
  shape: Shape,
  fallback: ConfigNode | undefined,
  path: KeyPath,
  { rules, issues }: Pass,
): ConfigNode {
  if (!isIndexPatch(node) || !shape.types.includes('array')) return node
  return collect(issues, () => patchList(node, fallback, path.join(rules.delimiter))) ?? node.derive('array')
}

export function overlay(lower: ConfigNode | undefined, upper: ConfigNode | undefined): ConfigNode | undefined {
  return upper ? merge(lower, upper) : lower
}
