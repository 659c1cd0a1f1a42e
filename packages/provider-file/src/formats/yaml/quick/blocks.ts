import type { ConfigNode } from '@varve/tree'
import { readBlockScalar } from './block-scalars.js'
import { type Cursor, enter, giveUp, nextLine, skipSpaces } from './cursor.js'
import { addEntry, addItem, readKey } from './entries.js'
import { readInline } from './flow.js'
import { IN_BLOCK, readText } from './scalars.js'
import { readSimpleEntry } from './simple-entry.js'

// Each reader here takes the column of its block, and leaves the cursor at the first thing on the line after it.

/** The first characters of what is no key, and of the end of a line. */
const NO_KEY = '[{|>#\n'

function isGap(character: string | undefined): boolean {
  return character === ' ' || character === '\n' || character === undefined
}

function atDash({ text, at }: Cursor): boolean {
  return text[at] === '-' && isGap(text[at + 1])
}

function atKey(cursor: Cursor): boolean {
  if (NO_KEY.includes(cursor.text[cursor.at] ?? '\n')) return false
  const ahead = { ...cursor }
  readText(ahead, IN_BLOCK)
  return skipSpaces(ahead) === ':'
}

/** Reads what follows a key or dash that ends its line. A list may stand at the column of its key. */
function readBelow(cursor: Cursor, column: number, parent: ConfigNode): ConfigNode {
  const start = cursor.at
  nextLine(cursor)
  const { indent } = cursor
  if (indent > column) return atDash(cursor) ? readList(cursor, indent) : readMap(cursor, indent)
  if (indent === column && parent.kind === 'map' && atDash(cursor)) return readList(cursor, indent)
  return cursor.doc.node('leaf', start, start, null, '').hint({ blank: true })
}

function readValue(cursor: Cursor, column: number, parent: ConfigNode): ConfigNode {
  const first = skipSpaces(cursor)
  if (first === '\n' || first === '#' || first === undefined) return readBelow(cursor, column, parent)
  const value = first === '|' || first === '>' ? readBlockScalar(cursor, column) : readInline(cursor, IN_BLOCK)
  nextLine(cursor)
  return value
}

/** Reads what follows a dash, where a list or map may start on the same line. */
function readItem(cursor: Cursor, column: number, list: ConfigNode): ConfigNode {
  const dash = cursor.at
  cursor.at++
  skipSpaces(cursor)
  const inner = column + cursor.at - dash
  if (atDash(cursor)) return readList(cursor, inner)
  return atKey(cursor) ? readMap(cursor, inner) : readValue(cursor, column, list)
}

function readList(cursor: Cursor, column: number): ConfigNode {
  const { doc } = cursor
  const list = doc.node('array', cursor.at, cursor.at)
  let count = 0
  do {
    const start = cursor.at
    const index = `${count++}`
    enter(cursor, index)
    const item = readItem(cursor, column, list)
    doc.path.pop()
    addItem(doc, list, index, start, item)
    list.end = item.end
  } while (cursor.indent === column && atDash(cursor))
  if (cursor.indent > column) giveUp()
  doc.mark(list)
  return list
}

export function readMap(cursor: Cursor, column: number): ConfigNode {
  const { doc, text } = cursor
  const map = doc.node('map', cursor.at, cursor.at)
  do {
    if (readSimpleEntry(cursor, map)) continue
    const key = readKey(cursor, IN_BLOCK)
    if (!isGap(text[cursor.at])) giveUp()
    if (column === 0 && (text.startsWith('---', key.start) || text.startsWith('...', key.start))) giveUp()
    enter(cursor, key.name)
    const value = readValue(cursor, column, map)
    doc.path.pop()
    addEntry(doc, map, key, value)
    map.end = value.end
  } while (cursor.indent === column)
  // A line that is indented further continues a scalar, or is an error.
  if (cursor.indent > column) giveUp()
  doc.mark(map)
  return map
}
