import type { ConfigNode, KeyPath } from '@varve/tree'
import type { Document } from '../shared/document.js'
import { ownMark, propertiesOf } from './marks.js'

/** A map that is merged from several documents has no mark, but some of its keys do. */
function isWritten(doc: Document, node: ConfigNode): boolean {
  return doc.marks?.has(node) === true || node.children().some((child) => isWritten(doc, child))
}

/** The aliases, and the keys that come through `<<`. */
export function copiesIn(doc: Document, root: ConfigNode): Set<ConfigNode> {
  const copies = new Set<ConfigNode>()
  if (!doc.text.includes('*')) return copies
  root.walk((node) => {
    const [start, end] = ownMark(doc, node)?.value ?? [0, 0]
    const isAlias = start < end && doc.text[start] === '*' && start !== node.start
    if (node !== root && (isAlias || !isWritten(doc, node))) copies.add(node)
    return !copies.has(node)
  })
  return copies
}

/** The anchors in use whose text holds the value at a path, or lies inside it. */
export function anchorsAt(doc: Document, root: ConfigNode, path: KeyPath): string[] {
  const { text } = doc
  let depth = path.length
  while (!root.get(path.slice(0, depth))) depth--
  // A copy has the offsets of what it repeats, so this finds the anchor from either end.
  const { start, end } = root.get(path.slice(0, depth)) as ConfigNode
  const names = new Set<string>()
  for (const node of doc.marks?.keys() ?? []) {
    const mark = ownMark(doc, node)
    const holdsIt = node.start <= start && end <= node.end
    const isInside = depth === path.length && start <= node.start && node.end <= end
    if (!mark || !(holdsIt || isInside)) continue
    for (const property of propertiesOf(text, mark)) {
      const name = property.text.slice(1)
      if (property.text.startsWith('&') && text.includes(`*${name}`)) names.add(name)
    }
  }
  return [...names]
}
