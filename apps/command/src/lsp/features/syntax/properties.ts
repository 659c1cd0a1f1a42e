import { Cursor } from './cursor.js'
import type { Entry, Name, Syntax } from './syntax.js'

const PART = /(?:[^\s=:.\\[\]]|\\.)+/y
/** A dot, or the brackets around an index. */
const JOINT = /\]?[.[]/y
const VALUE = /(?:[^\\\r\n]+|\\\r\n|\\[\s\S])+/y

function takeNames(cursor: Cursor): Name[] {
  const names: Name[] = []
  do {
    const part = cursor.take(PART)
    if (part) names.push({ ...part, text: withoutEscapes(cursor.slice(part)), quote: '' })
  } while (cursor.take(JOINT))
  cursor.take(/\]/y)
  return names
}

function withoutEscapes(text: string): string {
  return text.replace(
    /\\(?:u([\da-f]{4})|(.))/gi,
    (_, code, letter) => letter ?? String.fromCharCode(Number(`0x${code}`)),
  )
}

function scan(text: string): Entry[] {
  const cursor = new Cursor(text)
  for (; !cursor.isDone; cursor.nextLine()) {
    cursor.take(/[ \t\f]*/y)
    if (cursor.sees(/[#!]/y)) continue
    const start = cursor.at
    const names = takeNames(cursor)
    if (names.length === 0) continue
    const entry = cursor.add([], names, start, 'bare')
    if (!cursor.take(/[ \t\f]*[=:]|[ \t\f]+(?=\S)/y)) continue
    entry.kind = 'pair'
    entry.end = cursor.at
    cursor.take(/[ \t\f]*/y)
    cursor.takeScalar(entry, VALUE)
  }
  return cursor.entries
}

export const properties: Syntax = {
  scan,
  name: (text) => (/[.\p{Cc}]/u.test(text) ? undefined : text.replace(/[ =:#!\\]/g, '\\$&')),
  value: (choice) =>
    choice === null || /\p{Cc}/u.test(`${choice}`) ? undefined : `${choice}`.replace(/^ |\\/g, '\\$&'),
  separator: '=',
  isFlat: true,
}
