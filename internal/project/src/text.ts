import { formatOrigin, type Origin, printable } from '@varve/tree'
import { asData } from './contents.js'

/** A longer place is cut short. */
export const LONGEST_PLACE = 400

export function toJson(value: unknown, indent?: number): string {
  if (typeof value === 'boolean' || Number.isFinite(value)) return JSON.stringify(value)
  const data = asData(value ?? null, (kind) => `[${kind}]`)
  // A bigint is written as a number with all its digits, which JSON allows but JSON.stringify does not.
  const mark = `bigint${Math.random()}`
  const text = JSON.stringify(data, (_, each) => (typeof each === 'bigint' ? `${mark}:${each}` : each), indent)
  return (text.includes(mark) ? text.replace(new RegExp(`"${mark}:(-?\\d+)"`, 'g'), '$1') : text).replace(
    /[\x7f-\x9f]/g,
    (control) => printable(control),
  )
}

export function place(origin: Origin | undefined): string {
  return origin ? printable(formatOrigin(origin), LONGEST_PLACE) : ''
}

/** A message without the place at its end, for where that is shown beside it. */
export function withoutPlace(message: string, origin: Origin | undefined): string {
  const suffix = ` (${place(origin)})`
  return message.endsWith(suffix) ? message.slice(0, -suffix.length) : message
}
