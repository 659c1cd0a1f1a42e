import { generate, pathOf } from './inputs.js'
import { type Figures, type Job, measure, table } from './measure.js'

const KEYS = 5000
const MANY = 100

/** A path and its new value; null deletes. */
type Edit = readonly [path: string, value: string | null]

/** The edit of each kind, at or beside the key with an index. */
const KINDS: Readonly<Record<string, (index: number) => Edit>> = {
  replace: (index) => [pathOf(index), `saved ${index}`],
  add: (index) => [`${pathOf(index)}new`, `saved ${index}`],
  delete: (index) => [pathOf(index), null],
}

export async function saving(): Promise<void> {
  const rows: unknown[][] = []
  for (const format of ['yaml', 'json'] as const) {
    const input = await generate(KEYS, format)
    for (const [kind, editAt] of Object.entries(KINDS)) {
      const job = (count: number): Job => ({
        ...input,
        edits: Array.from({ length: count }, (_, turn) => editAt((turn * KEYS) / count)),
        wanted: [input.expected],
      })
      const [one, many] = measure('saving', [job(1), job(MANY)], 5) as [Figures, Figures]
      rows.push([`${format}, ${kind}`, one.ms, many.ms, many.ms / one.ms])
    }
  }
  table('One save to a file of 5,000 keys', ['Edits', '1 key, ms', '100 keys, ms', 'Time grows'], rows)
}
