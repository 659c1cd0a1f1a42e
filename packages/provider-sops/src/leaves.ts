import type { ConfigNode, KeyPath } from '@varve/tree'
import { isMetadata } from './metadata.js'
import { isComment } from './values.js'

/** A value of a document. */
export interface Leaf {
  readonly node: ConfigNode
  readonly path: KeyPath
  /** The path as SOPS has it: with no indexes, and with `<<`, or all that stands before the `=` of a `.env` line. */
  readonly keys: KeyPath
}

type Entry = readonly [key: string, node: ConfigNode]

/** What the YAML and `.env` readers add to a map of a SOPS file, if its children are not the entries of its text. */
interface ReaderHints {
  readonly asWritten?: readonly Entry[]
}

/** Leaves out the metadata, and the comments that SOPS turned into list items. */
function settingsAmong(entries: Iterable<Entry>, parent: ConfigNode, path: KeyPath): Entry[] {
  const settings = [...entries].filter(([key, child]) => !isMetadata(child, [...path, key]))
  if (!parent.isArray()) return settings
  return settings.filter(([, item]) => !isComment(item.value)).map(([, item], index) => [String(index), item])
}

function* walk(node: ConfigNode, path: KeyPath, keys: KeyPath): Generator<Leaf> {
  if (node.isLeaf()) yield { node, path, keys }
  const { asWritten } = (node.hints ?? {}) as ReaderHints
  for (const [key, child] of settingsAmong(asWritten ?? node.entries ?? [], node, path)) {
    const variable = child.hints?.variable
    if (variable !== undefined) yield* walk(child, [variable], [asWritten ? key : variable])
    else yield* walk(child, [...path, key], node.isArray() ? keys : [...keys, key])
  }
}

/** Every value that SOPS saw, in the order of the text, even one that a later entry overrides. */
export function leavesOf(root: ConfigNode): Leaf[] {
  const leaves = [...walk(root, [], [])]
  // Merging documents reorders their keys. An alias has the offset of its anchor, so it cannot be sorted.
  return root.hints?.hasCopies ? leaves : leaves.sort((a, b) => a.node.start - b.node.start)
}

/** Identifies a value in its file: by its offset, which survives a copy, or else by the node itself. */
export function identityOf(node: ConfigNode): unknown {
  return node.start || node
}

/** A copy of a document with only its settings, and with the plaintexts, which are listed by `identityOf`. */
export function settingsOf(
  node: ConfigNode,
  plaintexts: ReadonlyMap<unknown, unknown>,
  path: KeyPath = [],
): ConfigNode {
  const copy = node.clone(() => undefined)
  const value = node.isLeaf() ? plaintexts.get(identityOf(node)) : undefined
  if (value !== undefined) {
    copy.value = value
    copy.text = value instanceof Uint8Array ? undefined : String(value)
    copy.hint({ secret: true })
  }
  for (const [key, child] of settingsAmong(node.entries ?? [], node, path)) {
    const kept = settingsOf(child, plaintexts, [...path, key])
    const heldOnlyMetadata = child.hints?.patch && kept.entries?.size === 0
    if (!heldOnlyMetadata) copy.setChild(key, kept)
  }
  return copy
}
