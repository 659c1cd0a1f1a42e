// A save must leave references in the source, and put none of their secrets there.
import type { Edit } from '@varve/core'
import { type ConfigNode, fail, fromPlain, type KeyPath, startsWith, toPlain } from '@varve/tree'
import { referenceIn } from './find.js'
import { parsed } from './result.js'

/** A reference that is in use, and its secret. */
export interface Resolved {
  readonly path: KeyPath
  readonly written: string
  readonly result: ConfigNode
}

/** A path without case and separators, so that its spellings compare equal. */
const letters = (path: KeyPath): KeyPath => path.map((key) => key.replace(/[-_. ]/g, '').toLowerCase())

/** Returns whether a value is what a node holds, though it may have been converted from text. */
function isValueOf(value: ConfigNode, node: ConfigNode | undefined): boolean {
  if (!node) return false
  if (value.isLeaf()) return node.isLeaf() && [node.text, String(node.value)].includes(String(value.value))
  const data = parsed(node)
  if (data?.entries?.size !== value.entries?.size) return false
  return value.childKeys().every((key) => isValueOf(value.child(key) as ConfigNode, data?.child(key)))
}

function refuse(path: KeyPath): never {
  const reason =
    'this is a reference, and a save would replace it; change the secret where it is kept, or delete the key first'
  return fail('cannot_save', reason, path.join('.'))
}

/** A shorter secret may equal another value by chance. */
const SHORTEST_COPY = 8

function copiesSecret(value: unknown, resolved: readonly Resolved[]): boolean {
  const textsOf = (root: ConfigNode): string[] =>
    root.isLeaf() ? [String(root.value)] : root.children().flatMap(textsOf)
  const secrets = new Set(resolved.flatMap(({ result }) => textsOf(result)))
  return textsOf(fromPlain(value)).some((text) => text.length >= SHORTEST_COPY && secrets.has(text))
}

function refuseCopy(path: KeyPath): never {
  return fail('cannot_save', 'this is the secret of a reference; save that reference instead', path.join('.'))
}

/** A list with each secret turned back into its reference. `old` is the list as it was loaded. */
function withReferences(
  { path, value }: Edit,
  inside: readonly Resolved[],
  old: readonly ConfigNode[],
  schemes: readonly string[],
): unknown {
  const left = new Set(inside)
  const known = new Set<string>()
  for (const list of old) list.walk((node) => void known.add(String(node.value)))
  let hasNewValue = false
  const restore = (node: ConfigNode, at: KeyPath): ConfigNode => {
    // Items may have moved, so only the keys within an item are compared.
    const lastKey = (keys: KeyPath): string | undefined => letters(keys).at(-1)?.replace(/^\d+$/, '')
    const fitting = inside.filter(
      (each) => isValueOf(node, each.result) && (lastKey(each.path) === lastKey(at) || !known.has(String(node.value))),
    )
    const found = fitting.find((each) => left.has(each)) ?? fitting[0]
    if (found) left.delete(found)
    if (found) return node.derive('leaf', found.written)
    if (node.isLeaf() && !known.has(String(node.value)) && !referenceIn(node.value, schemes)) hasNewValue = true
    return node.clone((child, key) => restore(child, [...at, key]))
  }
  const restored = restore(fromPlain(value), path)
  // The new value may be the secret that is gone, converted or rotated.
  if (left.size > 0 && hasNewValue) refuse(path)
  return toPlain(restored)
}

/** The edits that keep the references. One that gives a key its own secret is left out. */
export function keepingReferences(
  edits: readonly Edit[],
  resolved: readonly Resolved[],
  layers: readonly ConfigNode[],
  schemes: readonly string[],
): Edit[] {
  return edits.flatMap((edit): Edit[] => {
    const { path, value } = edit
    const holder = resolved.findLast((each) => startsWith(letters(path), letters(each.path)))
    const isWhole = holder?.path.length === path.length
    if (value === undefined) return holder && !isWhole ? refuse(path) : [edit]
    if (referenceIn(value, schemes) && (!holder || isWhole)) return [{ path, value }]
    if (holder) {
      const own = isWhole ? holder.result : parsed(holder.result)?.get(path.slice(holder.path.length))
      if (!isValueOf(fromPlain(value), own)) refuse(path)
      // As with any value of an imported file, the top file gets its own entry.
      return isWhole && !layers.at(-1)?.get(holder.path) ? [{ path, value: holder.written }] : []
    }
    const inside = resolved.filter((each) => startsWith(letters(each.path), letters(path)))
    if (inside.length === 0) return copiesSecret(value, resolved) ? refuseCopy(path) : [edit]
    const old = layers.flatMap((layer) => layer.get(path) ?? [])
    return [{ ...edit, value: withReferences(edit, inside, old, schemes) }]
  })
}
