import type { ConfigNode } from '../node.js'
import { conversion, type Refuse, trimmed } from './input.js'

/** Reads decimal, `0x`, `0o` or `0b` text. An integer past 2^53 is a bigint; anything else is undefined. */
export function parseNumber(text: string): number | bigint | undefined {
  if (/^([+-]?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text)) {
    // BigInt takes more than linear time, and no setting has 10,000 digits.
    return Number.isSafeInteger(+text) ? +text : text.length < 1e4 ? BigInt(text) : undefined
  }
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? +text : undefined
}

function whole(node: ConfigNode, refuse: Refuse): number | bigint {
  const number = parseNumber(trimmed(node)) ?? Number.NaN
  if (typeof number === 'bigint') return number
  if (Math.abs(number) >= 2 ** 53) refuse('overflow', 'an integer within ±2^53')
  return Number.isInteger(number) ? number : refuse('not_an_integer', 'an integer')
}

function safe(number: number | bigint, refuse: Refuse): number {
  return typeof number === 'bigint' || !Number.isFinite(number) ? refuse('overflow', 'a number within ±2^53') : number
}

/** Gives a scalar as it was written, so that `2.20` stays so. */
export function toText(input: unknown, path?: string): string {
  return conversion(
    ({ value, text }, refuse) =>
      typeof value === 'string'
        ? value
        : value === null
          ? refuse('not_a_string', 'text')
          : (text ?? (/^[nb]/.test(typeof value) ? `${value}` : refuse('not_a_string', 'text'))),
    input,
    path,
  )
}

/** Gives an integer that a number holds exactly. */
export function toInt(input: unknown, path?: string): number {
  return conversion((node, refuse) => safe(whole(node, refuse), refuse), input, path)
}

/** Gives an integer of zero or more. */
export function toUint(input: unknown, path?: string): number {
  return conversion(
    (node, refuse) => (whole(node, refuse) < 0 ? refuse('negative', 'an integer of 0 or more') : toInt(node, path)),
    input,
    path,
  )
}

/** Gives an integer of any size. */
export function toBigInt(input: unknown, path?: string): bigint {
  return conversion((node, refuse) => BigInt(whole(node, refuse)), input, path)
}

/** Gives a number, and refuses an integer that would be rounded. */
export function toFloat(input: unknown, path?: string): number {
  return conversion(
    (node, refuse) =>
      typeof node.value === 'number'
        ? node.value
        : safe(parseNumber(trimmed(node)) ?? refuse('not_a_number', 'a number'), refuse),
    input,
    path,
  )
}

/** Reads true/false, yes/no, on/off or 1/0, in any case. */
export function toBool(input: unknown, path?: string): boolean {
  return conversion(
    (node, refuse) =>
      !!(/^(?:(true|yes|on|1)|false|no|off|0)$/i.exec(trimmed(node)) ?? refuse('not_a_boolean', 'true or false'))[1],
    input,
    path,
  )
}
