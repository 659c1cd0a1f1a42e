import type { ConfigNode } from '@varve/tree'
import type { Document, Span } from '../shared/document.js'
import { lineEnd, lineStart, startsLine } from '../shared/text.js'
import type { Attempts, Splice, Target } from './syntax.js'

/** Adds lines below the line at an offset. */
export function linesAfter(text: string, at: number, lines: string): Splice {
  const end = lineEnd(text, at)
  return [end, end, `\n${lines}`]
}

/** Adds lines at the end of the text; with `apart`, after a blank line. */
export function linesAtEnd(text: string, lines: string, apart?: boolean): Splice {
  const open = text && !text.endsWith('\n') ? '\n' : ''
  const gap = apart && text.trim() && !text.endsWith('\n\n') ? '\n' : ''
  return [text.length, text.length, `${open}${gap}${lines}\n`]
}

/** Adds lines above the line at an offset, and above the comment lines that belong to it. */
export function linesBefore(text: string, at: number, lines: string): Splice {
  let start = lineStart(text, at)
  while (start && /^\s*[#;]/.test(text.slice(lineStart(text, start - 1), start))) start = lineStart(text, start - 1)
  return [start, start, `${lines}\n`]
}

/** Removes the lines of a span, with the comment that ends the last. If something else starts the first, only the span goes. */
export function withoutLines(text: string, [start, end]: Span): Splice {
  return startsLine(text, start)
    ? [lineStart(text, start), Math.min(lineEnd(text, end) + 1, text.length), '']
    : [start, end, '']
}

/** The spans of a node and of all under it. */
export function spansUnder(doc: Document, top: ConfigNode): Span[] {
  const spans: Span[] = []
  top.walk((node) => {
    const mark = doc.marks?.get(node)
    spans.push(...(mark?.spans ?? []))
    return !mark?.value
  })
  return spans
}

/** From the first character that defines a node to the last. */
export function extentOf(doc: Document, node: ConfigNode): Span | undefined {
  const spans = spansUnder(doc, node)
  if (spans.length === 0) return undefined
  return spans.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])])
}

/** The text of an entry up to its value: the key, and the separator with its spaces. */
export function beforeValue(doc: Document, node: ConfigNode | undefined): string {
  const mark = node && doc.marks?.get(node)
  return mark?.value ? doc.text.slice(mark.spans[0]?.[0], mark.value[0]) : ''
}

/** The equals sign for a new key of a map: bare if it is so in that map, or else at the top of the file. */
export function equalsIn({ doc, parent }: Target): string {
  const find = (nodes: Iterable<ConfigNode>): string | undefined => {
    for (const node of nodes) {
      const head = beforeValue(doc, node)
      if (head.includes('=')) return /\S=$/.test(head) ? '=' : ' = '
    }
    return undefined
  }
  return find(parent.entries?.values() ?? []) ?? find(doc.marks?.keys() ?? []) ?? ' = '
}

/** Removes every line that defines a node or something under it. */
export function removeLines({ doc }: { readonly doc: Document }, node: ConfigNode): Attempts {
  return [spansUnder(doc, node).map((span) => withoutLines(doc.text, span))]
}

/** One attempt for each text, putting it in place of a node's value. */
export function replaceValue(doc: Document, node: ConfigNode, texts: readonly string[]): Attempts {
  const span = doc.marks?.get(node)?.value
  return span ? texts.map((text) => [[...span, text]]) : []
}
