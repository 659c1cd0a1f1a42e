import { place } from '@varve/project'
import { show, showKey } from '../output.js'
import { type Cell, table } from '../table.js'
import type { Difference, HiddenEdit, Placed } from './compare.js'

/** What `--json` prints. */
export interface Report {
  readonly before: string
  readonly after: string
  readonly changes: readonly Difference[]
  readonly hidden: readonly HiddenEdit[]
}

function row(sign: '-' | '+', path: string, { value, origin }: Placed): Cell[] {
  const colour = sign === '-' ? 'red' : 'green'
  return [
    { text: `${sign} ${showKey(path)}`, colour },
    { text: show(value), colour },
    { text: place(origin), colour: 'dim' },
  ]
}

function rowsOf({ path, before, after }: Difference): Cell[][] {
  return [...(before ? [row('-', path, before)] : []), ...(after ? [row('+', path, after)] : [])]
}

function hiddenRowsOf(edit: HiddenEdit): Cell[][] {
  return [
    ...rowsOf(edit),
    [{ text: '  hidden by', colour: 'yellow' }, '', { text: place(edit.hiddenBy), colour: 'yellow' }],
  ]
}

/** The report for a person. */
export function render({ before, after, changes, hidden }: Report): string {
  const parts =
    changes.length > 0
      ? [`--- ${before}\n+++ ${after}`, table(changes.flatMap(rowsOf))]
      : [`No value differs between ${before} and ${after}.`]
  if (hidden.length > 0) parts.push('\nEdits with no effect:', table(hidden.flatMap(hiddenRowsOf)))
  return parts.map((part) => part.trimEnd()).join('\n')
}
