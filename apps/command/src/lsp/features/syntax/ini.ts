import type { KeyPath } from '@varve/tree'
import { Cursor, either, STRING } from './cursor.js'
import type { Entry, Syntax } from './syntax.js'

const SECTION_NAME = either(STRING, /[^\s."\]](?:[^\s.\]]|[ \t]+(?=[^\s."\];#]))*/)
/** A colon is part of a key if a spaced `=` follows, as in `a:b = 1`. */
const KEY = /[^\s=:]+(?::[\w.-]+)+(?=[ \t]+=)|[^\s=:](?:[^\s=:[]|\[(?!\])|[ \t]+(?=[^\s=:;#]))*/y
const VALUE = /(?:"[^"\n]*"|'[^'\n]*')(?=[ \t]+[;#]|[ \t]*$)|(?!;|#\s)\S(?:\S|[ \t]+(?=[^\s;#]))*/my

function scanHeader(cursor: Cursor): KeyPath {
  const start = cursor.at
  cursor.take(/\[[ \t]*/y)
  const names = cursor.takeNames(SECTION_NAME, /[ \t]*\.[ \t]*|[ \t]+(?=")/y)
  cursor.take(/[ \t]*\]/y)
  return cursor.add([], names, start, 'header').path
}

/** Moves past the lines that continue a value: after a backslash, or indented further and with no key. */
function takeContinuations(cursor: Cursor, column: number): void {
  const indented = new RegExp(`[ \\t]*\\r?\\n[ \\t]{${column + 1},}(?![;#[]|[\\w.-]+[ \\t]*=)\\S(?:.*\\S)?`, 'y')
  while (cursor.take(/(?<=\\)\r?\n[ \t]+.*\S/y) || cursor.take(indented));
}

function scanPair(cursor: Cursor, section: KeyPath): void {
  const { at, column } = cursor
  const key = cursor.take(KEY)
  if (!key) return
  const entry = cursor.add(section, [{ ...key, text: cursor.slice(key), quote: '' }], at, 'bare')
  if (!cursor.take(/(?:\[\])?[ \t]*[=:]/y)) return
  entry.kind = 'pair'
  entry.end = cursor.at
  cursor.take(/[ \t]*/y)
  cursor.takeScalar(entry, VALUE)
  const lineEnd = cursor.at
  takeContinuations(cursor, column)
  if (cursor.at > lineEnd) entry.end = cursor.at
}

function scan(text: string): Entry[] {
  const cursor = new Cursor(text)
  let section: KeyPath = []
  for (; !cursor.isDone; cursor.nextLine()) {
    cursor.take(/[ \t]*/y)
    if (cursor.sees(/\[/y)) section = scanHeader(cursor)
    else if (!cursor.sees(/[;#]/y)) scanPair(cursor, section)
  }
  return cursor.entries
}

export const ini: Syntax = {
  scan,
  name: (text, quote) => (/^[\p{L}\d_$][\p{L}\d_$ -]*$/u.test(text) ? `${quote}${text}${quote}` : undefined),
  value(choice) {
    const text = `${choice}`
    if (choice === null || /["\\\r\n]/.test(text)) return undefined
    return /^[\w./:@+-]+$/.test(text) ? text : `"${text}"`
  },
  separator: ' = ',
  hasHeaders: true,
}
