import type { CST } from 'yaml'
import type { Document } from '../shared/document.js'
import { countOf } from '../shared/heap.js'

// What the library's two trees take on the heap, in bytes, as measured with files made of one thing each.
const LEXEME_BYTES: Partial<Record<CST.TokenType, number>> = {
  'doc-mode': 0,
  scalar: 0,
  space: 95,
  newline: 95,
  comment: 135,
  comma: 350,
  'map-value-ind': 350,
  'seq-item-ind': 350,
  'flow-map-end': 250,
  'flow-seq-end': 250,
  'flow-map-start': 800,
  'flow-seq-start': 800,
  'doc-start': 950,
  'doc-end': 950,
}
const OTHER_LEXEME_BYTES = 650
const SCALAR_LINE_BYTES = 170
/** The library builds a quoted string one character at a time, and the pieces stay. */
const QUOTED_CHARACTER_BYTES = 34

/** Counts the memory that the library will take for one lexeme. */
export function weigh(doc: Document, lexeme: string, type: CST.TokenType | null, at: number): void {
  if (type === 'double-quoted-scalar' || type === 'single-quoted-scalar') {
    doc.reserve(lexeme.length * QUOTED_CHARACTER_BYTES, at)
  }
  const bytes = type ? LEXEME_BYTES[type] : undefined
  doc.reserveForParser(bytes ?? OTHER_LEXEME_BYTES + countOf(lexeme, '\n') * SCALAR_LINE_BYTES, at)
}

/** Above what the lexemes of one entry or item weigh together, and those of one line's indentation and comment. */
const MOST_CHILD_BYTES = 3500
const MOST_LINE_BYTES = 500

/** No less than all that `weigh` would count for a text that the quick reader has read. */
export function mostParserBytes(text: string, children: number): number {
  const lines = countOf(text, '\n')
  return (children + 1) * MOST_CHILD_BYTES + lines * MOST_LINE_BYTES + text.length * QUOTED_CHARACTER_BYTES
}
