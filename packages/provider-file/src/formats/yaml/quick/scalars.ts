import { type ConfigNode, parseNumber } from '@varve/tree'
import { skip } from '../../shared/text.js'
import { type Cursor, giveUp } from './cursor.js'

/** What a scalar without quotes may start with, and what ends it. */
export interface PlainRules {
  readonly start: RegExp
  readonly stop: RegExp
}

export const IN_BLOCK: PlainRules = {
  start: /[^-?:,[\]{}#&*!|>'"%@` \n]|[-?:][^ \n]/y,
  stop: /(?=\n|:[ \n]| #|:?$)/g,
}

export const IN_FLOW: PlainRules = {
  start: /[^-?:,[\]{}#&*!|>'"%@` \n]|-[^,[\]{} \n]/y,
  stop: /(?=[,[\]{}\n]|:[,[\]{} \n]| #|:?$)/g,
}

const SINGLE_QUOTED = /'[^'\n]*(?:''[^'\n]*)*'(?!')/y
/** With only the escapes that JSON has too. */
const DOUBLE_QUOTED = /"[^"\\\n]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\n]*)*"/y

// YAML 1.2's core schema.
const NUMBER = /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/
const NULL = /^(?:~|null|Null|NULL)$/
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/
const NOT_A_NUMBER = /^\.(?:nan|NaN|NAN)$/

function plainValue(text: string): unknown {
  if (NUMBER.test(text)) return parseNumber(text) ?? giveUp()
  if (BOOLEAN.test(text)) return text.toLowerCase() === 'true'
  if (NULL.test(text)) return null
  if (INFINITY.test(text)) return text[0] === '-' ? -Infinity : Infinity
  return NOT_A_NUMBER.test(text) ? Number.NaN : text
}

function readPlain(cursor: Cursor, { start, stop }: PlainRules): string {
  const { text, at } = cursor
  if (skip(start, text, at) === at) giveUp()
  let end = skip(stop, text, at)
  while (text[end - 1] === ' ') end--
  cursor.at = end
  return text.slice(at, end)
}

/** Gives what stands between the quotes. */
function readQuoted(cursor: Cursor, pattern: RegExp): string {
  const { text, at } = cursor
  cursor.at = skip(pattern, text, at)
  return cursor.at === at ? giveUp() : text.slice(at + 1, cursor.at - 1)
}

/** Reads a scalar on one line, as text without its quotes and escapes. */
export function readText(cursor: Cursor, rules: PlainRules): string {
  const first = cursor.text[cursor.at]
  if (first === "'") return readQuoted(cursor, SINGLE_QUOTED).split("''").join("'")
  if (first !== '"') return readPlain(cursor, rules)
  const inner = readQuoted(cursor, DOUBLE_QUOTED)
  return inner.includes('\\') ? JSON.parse(`"${inner}"`) : inner
}

/** Reads a scalar on one line, as a leaf. */
export function readScalar(cursor: Cursor, rules: PlainRules): ConfigNode {
  const start = cursor.at
  const first = cursor.text[start]
  const text = readText(cursor, rules)
  const value = first === '"' || first === "'" ? text : plainValue(text)
  return cursor.doc.node('leaf', start, cursor.at, value, text)
}
