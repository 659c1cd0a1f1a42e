import type { ConfigNode } from '@varve/tree'
import type { Document, Span } from './document.js'
import type { Attempts, Splice } from './syntax.js'

export function lineStart(text: string, at: number): number {
  return at ? text.lastIndexOf('\n', at - 1) + 1 : 0
}

/** The offset of the line feed that ends the line, or of the end of the text. */
export function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at)
  return end < 0 ? text.length : end
}

/** The white space that the line at an offset starts with. */
export function indentAt(text: string, at: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, at), at + 1))?.[0] ?? ''
}

/** Tells whether only white space stands before an offset on its line. */
export function startsLine(text: string, at: number): boolean {
  return !text.slice(lineStart(text, at), at).trim()
}

export function indented(lines: string, indent: string): string {
  return lines.replace(/(^|\n)(?=[^\n])/g, `$1${indent}`)
}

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

/** Removes every line that defines a node or something under it. */
export function removeLines({ doc }: { readonly doc: Document }, node: ConfigNode): Attempts {
  return [spansUnder(doc, node).map((span) => withoutLines(doc.text, span))]
}

/** One attempt for each text, putting it in place of a node's value. */
export function replaceValue(doc: Document, node: ConfigNode, texts: readonly string[]): Attempts {
  const span = doc.marks?.get(node)?.value
  return span ? texts.map((text) => [[...span, text]]) : []
}

/** Runs a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

/** The offset just past what a sticky pattern matches at `at`, or `at` itself. */
export function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at
  return pattern.test(text) ? pattern.lastIndex : at
}
