import type { ConfigNode } from '@varve/tree'
import type { Document, Mark, Span } from '../shared/document.js'
import { skip } from '../shared/text.js'

const BETWEEN_ITEMS = /(?:[\s,]|#.*)*/y
const COMMENT_OR_PROPERTY = /#.*|[!&]\S*/g

/** The mark of a node that is written where it stands. */
export type OwnMark = Mark & { value: Span; spans: [Span] }

/** A tag or an anchor, with its `!` or `&`. */
export interface Property {
  readonly text: string
  readonly span: Span
}

/** A node's mark, unless it only comes from an anchor elsewhere. */
export function ownMark(doc: Document, node: ConfigNode): OwnMark | undefined {
  const mark = doc.marks?.get(node)
  return mark?.value ? (mark as OwnMark) : undefined
}

/** Starts each item of a list at its own dash, or in brackets at its tag, whatever stands between that and its value. */
export function markItemStarts(doc: Document): void {
  for (const [list, { bracketed }] of doc.marks ?? []) {
    // An alias has the offsets of its anchor's list, and no word on brackets.
    if (!list.isArray() || doc.text[ownMark(doc, list)?.value[0] ?? list.start] === '*') continue
    let at = bracketed ? list.start + 1 : list.start
    for (const item of list.children()) {
      const span = ownMark(doc, item)?.spans[0]
      if (!span) break
      const start = skip(BETWEEN_ITEMS, doc.text, at)
      if (start <= span[0] && (bracketed || doc.text[start] === '-')) doc.mark(item, { spans: [[start, span[1]]] })
      at = span[1]
    }
  }
}

/** The offset just past the colon of a map's entry, or the dash of a list's. An item in brackets has neither. */
export function afterIndicator(text: string, { tail, spans: [[start]], value }: OwnMark): number {
  if (tail !== undefined) return text.indexOf(':', tail) + 1
  return text[start] === '-' && start < value[0] ? start + 1 : start
}

/** The tag and anchor that stand before a value. */
export function propertiesOf(text: string, mark: OwnMark): Property[] {
  const from = afterIndicator(text, mark)
  return [...text.slice(from, mark.value[0]).matchAll(COMMENT_OR_PROPERTY)]
    .filter(([found]) => !found.startsWith('#'))
    .map(({ 0: found, index }) => ({ text: found, span: [from + index, from + index + found.length] }))
}
