import { place, toJson } from '@varve/project'
import { printable } from '@varve/tree'
import { show, showKey } from '../output.js'
import { type Cell, table } from '../table.js'
import type { Difference, HiddenEdit, Placed } from './compare.js'

/** What `--json` prints. */
export interface Report {
  readonly before: string
  readonly after: string
  readonly changes: readonly Difference[]
  readonly hidden: readonly HiddenEdit[]
  /** With `--without-secrets`: the secrets that were not compared, and whether the schema was left out. */
  readonly skipped?: { readonly secrets: readonly string[]; readonly schema: boolean }
}

/** How much of two long values is shown, and how much of that comes before their first difference. */
const EXCERPT = 200
const LEAD = 40

/** Where to start showing two values, so that their first difference is in view. */
function startOf(before: Placed | undefined, after: Placed | undefined): number {
  if (!before || !after) return 0
  const [one, other] = [toJson(before.value), toJson(after.value)]
  if (one === other || Math.max(one.length, other.length) <= EXCERPT) return 0
  let same = 0
  while (one[same] === other[same]) same++
  if (same < EXCERPT - LEAD) return 0
  // Not between the halves of a surrogate pair.
  return same - LEAD - (/[\udc00-\udfff]/.test(one.charAt(same - LEAD)) ? 1 : 0)
}

function textOf({ value, type }: Placed, start: number): string {
  // JSON has only null for these.
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value)
  const text = start === 0 ? show(value) : `…${printable(toJson(value).slice(start), EXCERPT)}`
  return type === undefined ? text : `${text} (${printable(type)})`
}

function row(sign: '-' | '+', path: string, placed: Placed, start: number): Cell[] {
  const colour = sign === '-' ? 'red' : 'green'
  return [
    { text: `${sign} ${showKey(path)}`, colour },
    { text: textOf(placed, start), colour },
    { text: place(placed.origin), colour: 'dim' },
  ]
}

function rowsOf({ path, secret, before, after }: Difference): Cell[][] {
  const start = startOf(before, after)
  const rows = [...(before ? [row('-', path, before, start)] : []), ...(after ? [row('+', path, after, start)] : [])]
  const looksAlike = before && after && !before.type && !secret && textOf(before, start) === textOf(after, start)
  return looksAlike ? [...rows, ['', { text: 'differs in what is not shown', colour: 'dim' }]] : rows
}

function hiddenRowsOf(edit: HiddenEdit): Cell[][] {
  return [
    ...rowsOf(edit),
    [{ text: '  hidden by', colour: 'yellow' }, '', { text: place(edit.hiddenBy), colour: 'yellow' }],
  ]
}

/** The report for a person. */
export function render({ before, after, changes, hidden, skipped }: Report): string {
  const isPartial = skipped !== undefined && skipped.secrets.length > 0
  const parts =
    changes.length > 0
      ? [`--- ${before}\n+++ ${after}`, table(changes.flatMap(rowsOf))]
      : [`No value ${isPartial ? 'that was compared ' : ''}differs between ${before} and ${after}.`]
  if (hidden.length > 0) parts.push('\nEdits with no effect:', table(hidden.flatMap(hiddenRowsOf)))
  if (isPartial) parts.push(`\nMissing secrets, not compared: ${skipped.secrets.map(showKey).join(', ')}`)
  if (skipped?.schema) parts.push('The schema did not run, so its transforms and computed defaults were not compared.')
  return parts.map((part) => part.trimEnd()).join('\n')
}
