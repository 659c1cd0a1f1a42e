import type { ConfigNode } from '@varve/tree'
import type { Document, Span } from '../shared/document.js'
import { BLOCK_COMMENTS, lineEnd, lineStart, matchAt, skip, startsLine } from '../shared/text.js'
import { commentsAbove } from './comments.js'
import { extentOf } from './lines.js'
import type { Attempts, Splice } from './syntax.js'

const COMMA = /[ \t]*,/y
const LAST_COMMENT = /(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*[ \t]*(?:(?:#|\/\/).*)?(?=\n)/y
const BLANK_LINES = /(?:[ \t]*\n)*/y

/** The text of one item of a list, with the comments that belong to it. */
interface Item {
  /** The comment lines above it, unless something else starts its line. */
  readonly above: Span | undefined
  readonly body: Span
  /** Just past its comma, or its body if it has none. */
  readonly stop: number
  /** The comment after its comma, unless something else follows on its line. */
  readonly beside: Span | undefined
}

/** Where the block comment that stands just before an offset starts, or the offset itself. */
function commentBefore(text: string, at: number, floor: number): number {
  const gap = text.slice(floor, at)
  const open = gap.lastIndexOf('/*')
  return open >= 0 && /^\/\*.*\*\/[ \t]*$/.test(gap.slice(open)) ? floor + open : at
}

function itemsOf(doc: Document, list: ConfigNode): Item[] | undefined {
  const { text } = doc
  const bracketed = doc.marks?.get(list)?.bracketed
  const items: Item[] = []
  let floor = bracketed ? list.start : 0
  for (const node of list.children()) {
    const extent = extentOf(doc, node)
    if (!extent) return undefined
    const start = bracketed ? commentBefore(text, extent[0], floor) : extent[0]
    const end = bracketed ? skip(BLOCK_COMMENTS, text, extent[1]) : lineEnd(text, extent[1])
    const stop = skip(COMMA, text, end)
    const comment = bracketed ? matchAt(LAST_COMMENT, text, stop)?.[0] : ''
    items.push({
      above: startsLine(text, start) ? [commentsAbove(text, start, floor), lineStart(text, start)] : undefined,
      body: [start, end],
      stop,
      beside: comment === undefined ? undefined : [stop, stop + comment.length],
    })
    floor = stop
  }
  return items
}

/** Moves the items of a list, each with its comments. Commas and blank lines stay where they are. */
export function arrangeItems(doc: Document, list: ConfigNode, order: readonly number[]): Attempts {
  const { text } = doc
  const items = itemsOf(doc, list)
  if (!items) return []
  const textOf = (span: Span | undefined): string => (span ? text.slice(...span) : '')
  const splices: Splice[] = []
  for (const [position, slot] of items.entries()) {
    const item = items[order[position] as number] as Item
    if (item === slot) continue
    const above = textOf(item.above)
    const beside = textOf(item.beside)
    const column = (): string => ' '.repeat(slot.body[0] - lineStart(text, slot.body[0]))
    // Where items share a line, a comment needs a line end of its own.
    const lead = above && !slot.above ? `\n${above}${column()}` : ''
    if (slot.above) splices.push([...slot.above, above])
    splices.push([...slot.body, lead + textOf(item.body)])
    if (slot.beside) splices.push([...slot.beside, beside])
    else if (beside.trim()) splices.push([slot.stop, skip(/ */y, text, slot.stop), `${beside}\n${column()}`])
  }
  return [splices]
}

/** What goes with some items of a list: their comments, and the blank lines that set them apart. */
export function aroundItems(doc: Document, list: ConfigNode, keys: readonly string[]): Splice[] {
  const { text } = doc
  const items = itemsOf(doc, list) ?? []
  const leaving = new Set(keys.map(Number))
  const firstKept = items.findIndex((_, index) => !leaving.has(index))
  const lastKept = items.findLastIndex((_, index) => !leaving.has(index))
  const spans: Span[] = []
  for (const [index, { above, body, beside }] of items.entries()) {
    if (!leaving.has(index)) continue
    if (!above || !beside) {
      spans.push(body, ...[above, beside].filter((span) => span !== undefined))
      continue
    }
    let start = above[0]
    let end = Math.min(beside[1] + 1, text.length)
    const followsBlank = text.endsWith('\n\n', start)
    if (index > lastKept) {
      if (followsBlank && index > 0) start--
    } else if (index < firstKept || followsBlank) end = skip(BLANK_LINES, text, end)
    spans.push([start, end])
  }
  return spans.map((span) => [...span, ''])
}
