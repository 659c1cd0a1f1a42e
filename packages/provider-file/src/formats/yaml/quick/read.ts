import type { ConfigNode } from '@varve/tree'
import type { Document } from '../../shared/document.js'
import { skip } from '../../shared/text.js'
import { mostParserBytes } from '../weigh.js'
import { readMap } from './blocks.js'
import { type Cursor, END, giveUp, nextLine } from './cursor.js'

/** Tabs, control characters, other line ends than the line feed, byte order marks and non-characters. */
const UNUSUAL = /[^\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]/
const DOCUMENT_START = /---(?=[ \n]|$)/y

function readDocuments(doc: Document): ConfigNode[] {
  const { text } = doc
  if (UNUSUAL.test(text)) giveUp()
  const cursor: Cursor = { doc, text, at: 0, indent: 0, children: 0 }
  nextLine(cursor)
  const afterMarker = skip(DOCUMENT_START, text, cursor.at)
  if (cursor.indent === 0 && afterMarker > cursor.at) {
    cursor.at = afterMarker
    nextLine(cursor)
  }
  const roots = cursor.indent === END ? [] : [readMap(cursor, cursor.indent)]
  if (cursor.indent !== END) giveUp()
  // Whether a text is over the memory limit must not depend on which reader takes it.
  doc.reserveForParser(mostParserBytes(text, cursor.children), 0)
  return roots
}

/**
 * Reads the YAML that most files keep to, without the library: one root, or none for an empty text.
 * For any other text, and for any error, it gives undefined and leaves the document as it was.
 */
export function readQuickly(doc: Document): ConfigNode[] | undefined {
  return doc.attempt(() => readDocuments(doc))
}
