import type { KeyPath } from '@varve/tree'
import { scanMember, type Tokens } from './brackets.js'
import { Cursor, either, OPEN_STRING, quoted, STRING } from './cursor.js'
import type { Entry, Syntax } from './syntax.js'

const LONG_STRING = /"""[^"\\]*(?:(?:\\[\s\S]|"(?!""))[^"\\]*)*(?:"{3,5}|$)|'''[\s\S]*?(?:'{3,5}|$)/
const TOKENS: Tokens = {
  blank: /(?:\s+|#.*)*/y,
  beforeValue: /[ \t]*/y,
  name: either(STRING, OPEN_STRING, /[\w-]+/),
  joint: /[ \t]*\.[ \t]*/y,
  separator: /[ \t]*=/y,
  scalar: either(LONG_STRING, STRING, OPEN_STRING, /\d{4}-\d\d-\d\d \d[\w:.+-]*/, /[^\s,#[\]{}]+/),
}

/** Scans a header and returns its table's path. `lengths` counts the items of each list of tables. */
function scanHeader(cursor: Cursor, lengths: Map<string, number>): KeyPath {
  const start = cursor.at
  const isList = cursor.sees(/\[\[/y)
  cursor.take(/\[+[ \t]*/y)
  const names = cursor.takeNames(TOKENS.name, TOKENS.joint)
  cursor.take(/[ \t]*\]+/y)
  const { path } = cursor.add([], names, start, 'header')
  const table: string[] = []
  for (const [index, key] of path.entries()) {
    table.push(key)
    const id = JSON.stringify(table)
    if (isList && index === path.length - 1) lengths.set(id, (lengths.get(id) ?? 0) + 1)
    const length = lengths.get(id)
    if (length) table.push(`${length - 1}`)
  }
  return table
}

function scan(text: string): Entry[] {
  const cursor = new Cursor(text)
  const lengths = new Map<string, number>()
  let table: KeyPath = []
  for (cursor.take(TOKENS.blank); !cursor.isDone; cursor.take(TOKENS.blank)) {
    if (cursor.sees(/\[/y)) table = scanHeader(cursor, lengths)
    else scanMember(cursor, TOKENS, table, false)
    cursor.nextLine()
  }
  return cursor.entries
}

export const toml: Syntax = {
  scan,
  name: (text, quote) => quoted(text, quote, /^[\w-]+$/),
  value: (choice) => (choice === null ? undefined : JSON.stringify(choice)),
  separator: ' = ',
  opener: '.',
  hasHeaders: true,
}
