import { isDate } from '../plain.js'
import { reading, trimmed } from './input.js'

const MILLISECONDS: Readonly<Record<string, number>> = {
  ns: 0.000_001,
  us: 0.001,
  µs: 0.001,
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
  w: 604_800_000,
}
/** A month and a year have no fixed length, so they are left out. */
const UNIT_WORDS: Readonly<Record<string, string>> = {
  nanosecond: 'ns',
  microsecond: 'us',
  millisecond: 'ms',
  msec: 'ms',
  second: 's',
  sec: 's',
  minute: 'm',
  min: 'm',
  hour: 'h',
  hr: 'h',
  day: 'd',
  week: 'w',
}
/** A nanosecond is the sixth decimal of a millisecond; past that, a sum holds only rounding errors. */
const DURATION_DECIMALS = 6

/** A word may be in any case, but not a symbol: `1M` could be a month. */
function lengthOf(unit: string): number | undefined {
  const word = unit.toLowerCase().replace(/s$/, '')
  const symbol = Object.hasOwn(UNIT_WORDS, word) ? (UNIT_WORDS[word] as string) : unit
  return Object.hasOwn(MILLISECONDS, symbol) ? MILLISECONDS[symbol] : undefined
}

/** The milliseconds in text with no sign, or undefined if it is not a duration. */
function parseDuration(text: string): number | undefined {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text)
  let total = 0
  let read = 0
  for (const [part, count, unit = ''] of text.matchAll(/(\d+(?:\.\d+)?) ?([a-z\xb5]+) */giy)) {
    const length = lengthOf(unit)
    if (length === undefined) return undefined
    total += Number(count) * length
    read += part.length
  }
  return read > 0 && read === text.length ? total : undefined
}

/** Converts `1h30m`, `250ms`, `2 days` or a bare number of milliseconds to milliseconds. */
export function toDuration(input: unknown, path?: string): number {
  const { node, refuse } = reading(input, path)
  const text = trimmed(node)
  const negative = text.startsWith('-')
  const total = parseDuration(negative ? text.slice(1) : text)
  if (total === undefined) return refuse('not_a_duration', 'a duration such as 250ms or 1h30m')
  if (total > Number.MAX_SAFE_INTEGER) return refuse('overflow', 'a shorter duration')
  const rounded = Number(total.toFixed(DURATION_DECIMALS))
  return negative ? -rounded : rounded
}

const WHOLE_BYTES = /^(\d+) ?b?$/i
const PREFIXED_BYTES = /^(\d+(?:\.\d+)?) ?([kmgtp])(b|i|ib)$/i
const SIZE_PREFIXES = ['k', 'm', 'g', 't', 'p']

function parseBytes(text: string): number | undefined {
  const whole = WHOLE_BYTES.exec(text)
  if (whole) return Number(whole[1])
  const [, count, prefix, suffix] = PREFIXED_BYTES.exec(text.toLowerCase()) ?? []
  if (prefix === undefined) return undefined
  const base = suffix === 'b' ? 1000 : 1024
  return Number(count) * base ** (SIZE_PREFIXES.indexOf(prefix) + 1)
}

/** Converts `10MB` (powers of 1000) or `512KiB` (powers of 1024) to bytes, and throws for the ambiguous `10M`. */
export function toBytes(input: unknown, path?: string): number {
  const { node, refuse } = reading(input, path)
  const bytes = parseBytes(trimmed(node)) ?? refuse('not_a_size', 'a size such as 512KiB or 10MB')
  if (bytes > Number.MAX_SAFE_INTEGER) return refuse('overflow', 'a smaller size')
  return Math.round(bytes)
}

const DAY_OR_MONTH_FIRST = /^\d\d?[/.-]\d\d?[/.-]\d/
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/

function parseDate(text: string): Date | undefined {
  const [, day, time = '00:00', zone = 'Z'] = ISO_DATE.exec(text) ?? []
  if (day === undefined) return undefined
  const date = new Date(`${day}T${time}${zone}`)
  if (Number.isNaN(date.getTime())) return undefined
  // Date would turn February 30 into March 2.
  return new Date(day).toISOString().startsWith(day) ? date : undefined
}

/** Converts an ISO 8601 date, with or without a time, to a `Date`, in UTC unless it has an offset. */
export function toDate(input: unknown, path?: string): Date {
  const { node, refuse } = reading(input, path)
  if (isDate(node.value)) return new Date(node.value)
  const text = trimmed(node).toUpperCase()
  if (DAY_OR_MONTH_FIRST.test(text)) return refuse('ambiguous_date', 'YYYY-MM-DD, as day and month could be swapped')
  return parseDate(text) ?? refuse('not_a_date', 'a date such as 2026-01-31T09:30Z')
}
