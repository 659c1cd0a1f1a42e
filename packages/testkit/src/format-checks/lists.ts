import type { Format } from '@varve/core'
import { fromPlain, toPlain } from '@varve/tree'
import { demand, searchable } from '../run.js'
import { unlessRefused } from './refusal.js'

const LISTS = [
  ['gamma'],
  ['gamma', 'alpha', 'gamma', 'beta'],
  [{ name: 'gamma' }, { name: 'alpha' }],
  [['gamma', 'alpha'], ['beta']],
]
const ITEM = /alpha|beta|gamma/g

/** Only the items and their order count: a flat format may give a list back as `a,b`, or as a map of indexes. */
function demandItems(format: Format, list: unknown, what: string, write: () => string): void {
  const root = unlessRefused(() => format.parse(write(), 'sample'))
  if (!root) return
  const [expected, found] = [searchable(list), searchable(toPlain(root))]
  demand(
    String(found.match(ITEM)) === String(expected.match(ITEM)),
    `${what}: expected the items of ${expected} or a ConfigError, found ${found}`,
  )
}

/** Demands that a list is kept whole, or refused. */
export function keepsLists(format: Format): void {
  const write = (values: object): string => format.stringify(fromPlain({ level: 'one', ...values }))
  const edit = format.edit?.bind(format)
  for (const hosts of LISTS) {
    demandItems(format, hosts, 'a list', () => write({ hosts }))
    demandItems(format, hosts, 'a list in a map', () => write({ app: { hosts } }))
    if (!edit) continue
    demandItems(format, hosts, 'an added list', () => edit(write({}), [{ path: ['hosts'], value: hosts }]))
    demandItems(format, hosts, 'a list beside an edit', () =>
      edit(write({ hosts }), [{ path: ['level'], value: 'two' }]),
    )
  }
}
