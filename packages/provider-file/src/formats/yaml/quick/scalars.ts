import { type ConfigNode, parseNumber } from '@varve/tree'
import { type Cursor, giveUp } from './cursor.js'

// A scalar without quotes: its first character, then runs of text joined by colons and spaces that do not end it.
export const IN_BLOCK: RegExp =
  /(?:[^-?:,[\]{}#&*!|>'"%@` \n]|[-?:](?=[^ \n]))[^: \n]*(?:(?::(?=[^ \n])| +(?=[^#: \n]|:[^ \n]))[^: \n]*)*/y
export const IN_FLOW: RegExp =
  /(?:[^-?:,[\]{}#&*!|>'"%@` \n]|-(?=[^,[\]{} \n]))[^:,[\]{} \n]*(?:(?::(?=[^,[\]{} \n])| +(?=[^#:,[\]{} \n]|:[^,[\]{} \n]))[^:,[\]{} \n]*)*/y

const SINGLE_QUOTED = /'[^'\n]*(?:''[^'\n]*)*'(?!')/y
/** With only the escapes that JSON has too. */
const DOUBLE_QUOTED = /"[^"\\\n]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\n]*)*"/y

// YAML 1.2's core schema.
const MAY_BE_TYPED = /^[-+.~\dNnTtFf]/
const NUMBER = /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/
const NULL = /^(?:~|null|Null|NULL)$/
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/
const NOT_A_NUMBER = /^\.(?:nan|NaN|NAN)$/

/** What a scalar without quotes stands for. */
export function plainValue(text: string): unknown {
  if (!MAY_BE_TYPED.test(text)) return text
  if (NUMBER.test(text)) return parseNumber(text) ?? giveUp()
  if (BOOLEAN.test(text)) return text.toLowerCase() === 'true'
  if (NULL.test(text)) return null
  if (INFINITY.test(text)) return text[0] === '-' ? -Infinity : Infinity
  return NOT_A_NUMBER.test(text) ? Number.NaN : text
}

/** Moves past what a pattern matches, and gives that without `margin` characters at each end. */
function take(cursor: Cursor, pattern: RegExp, margin: number): string {
  const { text, at } = cursor
  pattern.lastIndex = at
  if (!pattern.test(text)) giveUp()
  cursor.at = pattern.lastIndex
  return text.slice(at + margin, cursor.at - margin)
}

/** Reads a scalar on one line, as text without its quotes and escapes. `plain` is `IN_BLOCK` or `IN_FLOW`. */
export function readText(cursor: Cursor, plain: RegExp): string {
  const first = cursor.text[cursor.at]
  if (first === "'") return take(cursor, SINGLE_QUOTED, 1).split("''").join("'")
  if (first !== '"') return take(cursor, plain, 0)
  const inner = take(cursor, DOUBLE_QUOTED, 1)
  return inner.includes('\\') ? JSON.parse(`"${inner}"`) : inner
}

/** Reads a scalar on one line, as a leaf. */
export function readScalar(cursor: Cursor, plain: RegExp): ConfigNode {
  const start = cursor.at
  const first = cursor.text[start]
  const text = readText(cursor, plain)
  const value = first === '"' || first === "'" ? text : plainValue(text)
  return cursor.doc.node('leaf', start, cursor.at, value, text)
}
