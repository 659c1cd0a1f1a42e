import type { ConfigNode } from '@varve/tree'
import { type Cursor, enter } from './cursor.js'
import { addEntry } from './entries.js'
import { plainValue } from './scalars.js'

/** A word, a value with no sign that needs a second look, and the indentation of a next line that is no comment. */
const SIMPLE_ENTRY = /(\w[\w.-]{0,99}): ("[^"\\\n]*"|[\w./][^:#\n]*(?<! ))\n {0,99}(?=[^# \n])/y

/** Takes the commonest kind of line with one match, in place of a dozen calls, and returns whether it was one. */
export function readSimpleEntry(cursor: Cursor, map: ConfigNode): boolean {
  const { doc, text, at } = cursor
  SIMPLE_ENTRY.lastIndex = at
  const match = SIMPLE_ENTRY.exec(text)
  if (!match) return false
  const name = match[1] as string
  const written = match[2] as string
  const keyEnd = at + name.length
  const start = keyEnd + ': '.length
  const end = start + written.length
  enter(cursor, name)
  const leaf =
    written[0] === '"'
      ? doc.string(start, end, written.slice(1, -1))
      : doc.node('leaf', start, end, plainValue(written), written)
  doc.path.pop()
  addEntry(doc, map, { name, start: at, end: keyEnd }, leaf)
  map.end = end
  cursor.at = SIMPLE_ENTRY.lastIndex
  cursor.indent = cursor.at - end - 1
  return true
}
