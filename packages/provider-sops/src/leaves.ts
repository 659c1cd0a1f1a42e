import type { ConfigNode, KeyPath } from '@varve/tree'
import { isMetadata } from './metadata.js'
import { isComment } from './values.js'

/** A value of a document. */
export interface Leaf {
  readonly node: ConfigNode
  readonly path: KeyPath
  /** The path as SOPS has it: with no indexes, or a variable's whole name. */
  readonly keys: KeyPath
}

/** A copy of a document without its metadata, and without the comments that SOPS turned into list items. */
export function settingsOf(node: ConfigNode, path: KeyPath = []): ConfigNode {
  const copy = node.clone(() => undefined)
  for (const [key, child] of node.entries ?? []) {
    if (isMetadata(child, [...path, key]) || (node.isArray() && isComment(child.value))) continue
    const kept = settingsOf(child, [...path, key])
    const heldOnlyMetadata = child.hints?.patch && kept.entries?.size === 0
    if (!heldOnlyMetadata) copy.setChild(node.isArray() ? String(copy.entries?.size ?? 0) : key, kept)
  }
  return copy
}

function* walk(node: ConfigNode, path: KeyPath, keys: KeyPath): Generator<Leaf> {
  const variable = node.hints?.variable
  if (node.isLeaf()) yield { node, path, keys: variable === undefined ? keys : [variable] }
  for (const [key, child] of node.entries ?? []) {
    yield* walk(child, [...path, key], node.isArray() ? keys : [...keys, key])
  }
}

/** The values in the order of the text, which nesting the names of a `.env` file has changed. */
export function leavesOf(root: ConfigNode): Leaf[] {
  const leaves = [...walk(root, [], [])]
  const areVariables = leaves.every(({ node }) => node.hints?.variable !== undefined)
  return areVariables ? leaves.sort((a, b) => a.node.start - b.node.start) : leaves
}

/** A value that is not encrypted, as SOPS reads it. In its `.env` files, quotes are data and `\n` is a line break. */
export function plainValueOf(node: ConfigNode): unknown {
  if (node.hints?.variable === undefined) return node.value
  const text = String(node.value)
  const wasQuoted = node.end - node.start > text.length
  const quote = node.hints.literal ? "'" : '"'
  return (wasQuoted ? quote + text + quote : text).replaceAll('\\n', '\n')
}
