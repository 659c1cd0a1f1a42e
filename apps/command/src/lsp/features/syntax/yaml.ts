import { scanValue, type Tokens } from './brackets.js'
import { Cursor, either, OPEN_STRING, quoted, STRING } from './cursor.js'
import type { Entry, Syntax } from './syntax.js'

const LONG_STRING = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"(?![\w$])|'[^']*(?:''[^']*)*'(?![\w$])/
const PLAIN = /[^\s#"'[\]{},](?:[^\s:]|:(?=\S)|[ \t]+(?=[^\s#:]))*/
const FLOW_PLAIN = /[^\s#"'[\]{},:](?:[^\s:[\]{},]|:(?=[^\s[\]{},])|[ \t]+(?=[^\s#:[\]{},]))*/
/** Anchors and tags. */
const PROPERTIES = /[ \t]*(?:[&!]\S*[ \t]*)*/y
const KEY = either(STRING, PLAIN)
const COLON = /[ \t]*:(?=\s|$)/y
const UNFINISHED_KEY = either(STRING, OPEN_STRING, /[\w$.-]+/)
const LINE_END = /[ \t]*(?:#|\r?\n|$)/y
const SCALAR = either(LONG_STRING, OPEN_STRING, /[^\s#](?:\S|[ \t]+(?=[^\s#]))*/)
const FLOW: Tokens = {
  blank: /(?:\s+|#.*|[&!][^\s,[\]{}]*)*/y,
  beforeValue: /(?:\s+|#.*|[&!][^\s,[\]{}]*)*/y,
  name: either(STRING, OPEN_STRING, FLOW_PLAIN),
  separator: /[ \t]*:/y,
  scalar: either(LONG_STRING, OPEN_STRING, FLOW_PLAIN),
}

/** A key or an item that later lines may belong to. */
interface Level {
  readonly entry: Entry
  readonly column: number
  items: number
}

function scanItem(cursor: Cursor, levels: Level[]): boolean {
  const { at, column } = cursor
  if (!cursor.take(/-(?=\s|$)/y)) return false
  // A list may be in the same column as its key.
  closeLevels(levels, (level) => level.column > column || (level.column === column && level.entry.kind === 'item'))
  const parent = levels.at(-1)
  const path = parent ? [...parent.entry.path, `${parent.items++}`] : ['0']
  levels.push({ entry: cursor.add(path, [], at, 'item'), column, items: 0 })
  cursor.take(/[ \t]*/y)
  return true
}

function closeLevels(levels: Level[], isClosed: (level: Level) => boolean): void {
  while (levels.length > 0 && isClosed(levels.at(-1) as Level)) levels.pop()
}

function scanKey(cursor: Cursor, levels: Level[]): boolean {
  const { at, column } = cursor
  closeLevels(levels, (level) => level.column >= column)
  const parent = levels.at(-1)?.entry.path ?? []
  cursor.take(PROPERTIES)
  const keyStart = cursor.at
  const name = cursor.takeName(KEY)
  if (name && cursor.take(COLON)) {
    levels.push({ entry: cursor.add(parent, [name], at, 'pair'), column, items: 0 })
    cursor.take(PROPERTIES)
    return true
  }
  // A word alone is a value, or a key that is being typed. It is recorded as both.
  cursor.at = keyStart
  const word = cursor.takeName(UNFINISHED_KEY)
  if (word && cursor.sees(LINE_END)) cursor.add(parent, [word], at, 'bare')
  cursor.at = keyStart
  return false
}

/** Moves to the end of the last line that is indented beyond a column. */
function takeDeeperLines(cursor: Cursor, column: number, isBlock: boolean): void {
  const line = isBlock ? '\\S(?:.*\\S)?' : '(?!#)(?!.*:(?:\\s|$))\\S(?:\\S|[ \\t]+(?=[^\\s#]))*'
  const pattern = new RegExp(
    `${isBlock ? '.*' : '[ \\t]*'}\\r?\\n(?:[ \\t\\r]*\\n)* {${column + 1}}[ \\t]*${line}`,
    'y',
  )
  while (cursor.take(pattern));
}

function scanLineValue(cursor: Cursor, level: Level | undefined): void {
  if (cursor.sees(LINE_END)) return
  const entry = level?.entry ?? { path: [], names: [], start: 0, end: 0, kind: 'item' }
  const start = cursor.at
  if (cursor.sees(/[[{]/y)) scanValue(cursor, FLOW, entry)
  else if (cursor.take(/[|>][\d+-]*/y)) takeDeeperLines(cursor, level?.column ?? 0, true)
  else if (cursor.take(SCALAR) && level) {
    // A word on a line of its own may be a new key, so the lines after it are not part of it.
    if (cursor.entries.at(-1)?.kind !== 'bare') takeDeeperLines(cursor, level.column, false)
    entry.scalar = { start, end: cursor.at }
  }
  entry.end = cursor.at
}

function scan(text: string): Entry[] {
  const cursor = new Cursor(text)
  const levels: Level[] = []
  for (; !cursor.isDone; cursor.nextLine()) {
    if (cursor.take(/(?:---|\.\.\.)(?=\s|$)|%.*/y)) levels.length = 0
    cursor.take(/[ \t]*/y)
    if (cursor.sees(LINE_END)) continue
    while (scanItem(cursor, levels));
    if (!cursor.sees(LINE_END)) scanKey(cursor, levels)
    scanLineValue(cursor, levels.at(-1))
    const end = levels.at(-1)?.entry.end ?? 0
    for (const { entry } of levels) entry.end = end
  }
  return cursor.entries
}

/** Text that every version of YAML reads as a string. */
const SAFE = /^(?!(?:true|false|null|yes|no|on|off|y|n)$)[a-z_$][\w$./-]*$/i

export const yaml: Syntax = {
  scan,
  name: (text, quote) => quoted(text, quote, SAFE),
  value: (choice) => (typeof choice === 'string' ? quoted(choice, '', SAFE) : `${choice}`),
  separator: ': ',
  opener: ':',
}
