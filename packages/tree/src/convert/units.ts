import { conversion, trimmed } from './input.js'

const MILLISECONDS: Record<string, number> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 36e5,
  d: 864e5,
  w: 6048e5,
}

/** Reads `1h30m`, `250ms` or `2d` as milliseconds, which a bare number already is. */
export function toDuration(input: unknown, path?: string): number {
  return conversion(
    (node, refuse) => {
      const text = trimmed(node)
      let total = 0
      const rest = text.replace(/^-/, '').replace(/(\d+(?:\.\d+)?) ?([nuµm]?s|[mhdw]) */gy, (_, count, unit) => {
        total += count * (MILLISECONDS[unit] as number)
        return ''
      })
      if (/^-?\d+(\.\d+)?$/.test(text)) total = +rest
      else if (rest || !/\d/.test(text)) refuse('not_a_duration', 'a duration such as 250ms or 1h30m')
      if (total >= 2 ** 53) refuse('overflow', 'a shorter duration')
      return (text[0] === '-' ? -1 : 1) * +total.toFixed(6)
    },
    input,
    path,
  )
}

/** Reads `10MB` (powers of 1000) or `512KiB` (powers of 1024) as bytes. `10M` could be either, so it is refused. */
export function toBytes(input: unknown, path?: string): number {
  return conversion(
    (node, refuse) => {
      const [, count, unit, binary] =
        /^(\d+(?:\.\d+(?= ?[kmgtp]))?) ?(?:([kmgtp])(?:(i)b?|b)|b)?$/i.exec(trimmed(node)) ??
        refuse('not_a_size', 'a size such as 512KiB or 10MB')
      const bytes = Number(count) * (binary ? 1024 : 1000) ** (unit ? ' kmgtp'.indexOf(unit.toLowerCase()) : 0)
      return bytes < 2 ** 53 ? Math.round(bytes) : refuse('overflow', 'a smaller size')
    },
    input,
    path,
  )
}

/** Reads an ISO 8601 date, with or without a time. With no offset it is UTC. */
export function toDate(input: unknown, path?: string): Date {
  return conversion(
    (node, refuse) => {
      if (node.value instanceof Date) return new Date(node.value)
      const text = trimmed(node).toUpperCase()
      if (/^\d\d?[/.-]\d\d?[/.-]\d/.test(text))
        refuse('ambiguous_date', 'YYYY-MM-DD, as day and month could be swapped')
      const [, day, time = '00:00', zone = 'Z'] =
        /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? []
      const date = new Date(`${day}T${time}${zone}`)
      // Date would turn February 30 into March 2.
      const real = day && date.toJSON() && new Date(day).toJSON().startsWith(day)
      return real ? date : refuse('not_a_date', 'a date such as 2026-01-31T09:30Z')
    },
    input,
    path,
  )
}
