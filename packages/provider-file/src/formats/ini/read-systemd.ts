import type { ConfigNode } from '@varve/tree'
import type { Document, Piece } from '../shared/document.js'
import { lineEnd, skip } from '../shared/text.js'
import { isComment } from './lines.js'
import { skipsInclude } from './read.js'
import { Sections } from './sections.js'

const BLANK = /[ \t\n]*/y
const SPACE = /[ \t]*/y

/** Returns whether a line ends in a backslash that no other escapes. */
function isContinued(text: string, end: number): boolean {
  let count = 0
  while (text[end - count - 1] === '\\') count++
  return count % 2 === 1
}

/** The start of the first line from `at` on that is not a comment. */
function pastComments(text: string, at: number): number {
  let start = at
  while (isComment(text[skip(SPACE, text, start)] ?? '')) start = lineEnd(text, start) + 1
  return Math.min(start, text.length)
}

/** systemd trims only spaces and tabs. */
function trimmedEnd(text: string): string {
  let end = text.length
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--
  return text.slice(0, end)
}

/** Reads the value after an `=`. A backslash that ends a line is a space, and the next line's indentation counts. */
function readValue(doc: Document, afterEquals: number): ConfigNode {
  const { text } = doc
  const start = skip(SPACE, text, afterEquals)
  const pieces: Piece[] = []
  let joined = ''
  let at = start
  for (let end = lineEnd(text, at); end > at && isContinued(text, end); end = lineEnd(text, at)) {
    const part = `${text.slice(at, end - 1)} `
    joined = doc.join(joined, part, at)
    if (doc.marks) pieces.push({ start: at, end: end - 1, text: part })
    at = pastComments(text, end + 1)
  }
  const last = trimmedEnd(text.slice(at, lineEnd(text, at)))
  const end = at + last.length
  if (end === start) return doc.string(afterEquals, afterEquals, '')
  const whole = joined + last
  const node = doc.string(start, end, trimmedEnd(whole.slice(skip(SPACE, whole, 0))))
  doc.mark(node, { pieces: [...pieces, { start: at, end, text: last }] })
  return node
}

/** Reads a unit file. Quotes, escapes and `%` specifiers stay as written, since each setting has its own rules for them. */
export function readSystemdIni(doc: Document): ConfigNode {
  const { text } = doc
  const sections = new Sections(doc)
  for (let at = skip(BLANK, text, 0); at < text.length; at = skip(BLANK, text, lineEnd(text, at))) {
    const line = trimmedEnd(text.slice(at, lineEnd(text, at)))
    if (isComment(line) || skipsInclude(doc, line, at)) continue
    if (line[0] === '[') {
      if (!line.endsWith(']') || line === '[]') doc.syntax('expected a section such as [Name], alone on its line', at)
      sections.enter([line.slice(1, -1)], at, at + line.length)
      continue
    }
    const equals = line.indexOf('=')
    if (equals < 1) doc.syntax('expected Key=value, or a [Section]', at)
    const node = readValue(doc, at + equals + 1)
    sections.set(trimmedEnd(line.slice(0, equals)), node, at)
    at = node.end
  }
  return sections.finish()
}
