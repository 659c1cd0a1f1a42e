import type { ConfigNode } from '../node.js'
import { type Refuse, reading, trimmed } from './input.js'

const INTEGER = /^([+-]?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
/** BigInt takes more than linear time, and no setting has this many digits. */
const TOO_MANY_DIGITS = 10_000

const TRUE_WORDS = ['true', 'yes', 'on', '1']
const FALSE_WORDS = ['false', 'no', 'off', '0']

/** Parses decimal, `0x`, `0o` or `0b` text as a number (a bigint for an integer past 2^53), or returns undefined. */
export function parseNumber(text: string): number | bigint | undefined {
  if (!INTEGER.test(text)) return DECIMAL.test(text) ? Number(text) : undefined
  if (Number.isSafeInteger(Number(text))) return Number(text)
  return text.length < TOO_MANY_DIGITS ? BigInt(text) : undefined
}

function readInteger(node: ConfigNode, refuse: Refuse): number | bigint {
  const number = parseNumber(trimmed(node)) ?? Number.NaN
  if (typeof number === 'bigint') return number
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) return refuse('overflow', 'an integer within ±2^53')
  if (!Number.isInteger(number)) return refuse('not_an_integer', 'an integer')
  return number
}

function exactNumber(number: number | bigint, refuse: Refuse): number {
  if (typeof number === 'bigint' || !Number.isFinite(number)) return refuse('overflow', 'a number within ±2^53')
  return number
}

/** Converts a scalar to a string as it was written, so that `2.20` stays `'2.20'`. */
export function toText(input: unknown, path?: string): string {
  const { node, refuse } = reading(input, path)
  const { value, text } = node
  if (typeof value === 'string') return value
  if (value !== null && text !== undefined) return text
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value)
  return refuse('not_a_string', 'text')
}

/** Converts a value to a safe integer. */
export function toInt(input: unknown, path?: string): number {
  const { node, refuse } = reading(input, path)
  return exactNumber(readInteger(node, refuse), refuse)
}

/** Converts a value to a safe integer of zero or more. */
export function toUint(input: unknown, path?: string): number {
  const { node, refuse } = reading(input, path)
  const integer = readInteger(node, refuse)
  if (integer < 0) return refuse('negative', 'an integer of 0 or more')
  return exactNumber(integer, refuse)
}

/** Converts an integer, or its text, to a bigint. */
export function toBigInt(input: unknown, path?: string): bigint {
  const { node, refuse } = reading(input, path)
  return BigInt(readInteger(node, refuse))
}

/** Converts a value to a number, and throws for an integer that would be rounded. */
export function toFloat(input: unknown, path?: string): number {
  const { node, refuse } = reading(input, path)
  if (typeof node.value === 'number') return node.value
  const number = parseNumber(trimmed(node)) ?? refuse('not_a_number', 'a number')
  return exactNumber(number, refuse)
}

/** Converts true/false, yes/no, on/off or 1/0, in any case, to a boolean. */
export function toBool(input: unknown, path?: string): boolean {
  const { node, refuse } = reading(input, path)
  const word = trimmed(node).toLowerCase()
  if (TRUE_WORDS.includes(word)) return true
  if (FALSE_WORDS.includes(word)) return false
  return refuse('not_a_boolean', 'true or false')
}
