import type { ConfigNode } from '@varve/tree'
import { type Cursor, enter, giveUp, skipSpaces } from './cursor.js'
import { addEntry, addItem, readKey } from './entries.js'
import { IN_FLOW, readScalar } from './scalars.js'

function readChild(cursor: Cursor, key: string): ConfigNode {
  skipSpaces(cursor)
  enter(cursor, key)
  const child = readInline(cursor, IN_FLOW)
  cursor.doc.path.pop()
  return child
}

function readBrackets(cursor: Cursor, kind: 'map' | 'array', closer: string): ConfigNode {
  const { doc } = cursor
  const node = doc.node(kind, cursor.at, cursor.at)
  cursor.at++
  for (let index = 0; skipSpaces(cursor) !== closer; index++) {
    if (kind === 'map') {
      const key = readKey(cursor, IN_FLOW)
      addEntry(doc, node, key, readChild(cursor, key.name))
    } else {
      const item = readChild(cursor, `${index}`)
      addItem(doc, node, `${index}`, item.start, item)
    }
    const next = skipSpaces(cursor)
    if (next === ',') cursor.at++
    else if (next !== closer) giveUp()
  }
  cursor.at++
  node.end = cursor.at
  doc.mark(node, { bracketed: true })
  return node
}

/** Reads a value that ends on its own line: a scalar, or a list or map in brackets. */
export function readInline(cursor: Cursor, plain: RegExp): ConfigNode {
  const first = cursor.text[cursor.at]
  if (first === '[') return readBrackets(cursor, 'array', ']')
  if (first === '{') return readBrackets(cursor, 'map', '}')
  return readScalar(cursor, plain)
}
