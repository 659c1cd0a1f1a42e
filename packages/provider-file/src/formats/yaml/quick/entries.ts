import type { ConfigNode } from '@varve/tree'
import type { Document } from '../../shared/document.js'
import { type Cursor, giveUp, LONGEST_RUN, skipSpaces } from './cursor.js'
import { readText } from './scalars.js'

/** A map's key, and where it is written. */
export interface Key {
  readonly name: string
  readonly start: number
  readonly end: number
}

/** Reads a key and its colon. */
export function readKey(cursor: Cursor, plain: RegExp): Key {
  const start = cursor.at
  const name = readText(cursor, plain)
  const end = cursor.at
  if (skipSpaces(cursor) !== ':' || cursor.at - start > LONGEST_RUN || name === '<<') giveUp()
  cursor.at++
  return { name, start, end }
}

export function addEntry(doc: Document, map: ConfigNode, key: Key, value: ConfigNode): void {
  if (map.hasChild(key.name)) giveUp()
  map.setChild(key.name, value)
  if (doc.marks) doc.mark(value, { spans: [[key.start, value.end]], value: [value.start, value.end], tail: key.end })
}

/** Adds an item whose text, with its dash if it has one, begins at `start`. */
export function addItem(doc: Document, list: ConfigNode, index: string, start: number, item: ConfigNode): void {
  list.setChild(index, item)
  if (doc.marks) doc.entry(item, start)
}
