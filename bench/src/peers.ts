import { generate, pathOf, valueAt } from './inputs.js'
import { measure, table } from './measure.js'

const PEERS = ['config', 'convict', 'nconf', 'c12']

/** Varve's figure, the peers' figures, and the ratio to the least of those. */
function row(work: string, ours: number, theirs: readonly number[]): unknown[] {
  return [work, ours, ...theirs, ours / Math.min(...theirs)]
}

async function getRow(): Promise<unknown[]> {
  const small = await generate(100, 'json')
  const indexes = Array.from({ length: 100 }, (_, index) => index)
  const job = {
    ...small,
    paths: indexes.map((index) => pathOf(index)),
    values: indexes.map(valueAt),
    wanted: ['from env', small.expected],
  }
  const jobs = ['Map', 'varve', ...PEERS].map((library) => ({ ...job, library }))
  const [map = 0, ours = 0, ...theirs] = measure('get', jobs, 5).map(({ ns }) => ns)
  return row(`get, ns (a bare Map: ${map.toFixed(1)})`, ours, theirs)
}

/** A row for each way to use Varve, all beside one run of the peers. */
async function coldRows(keys: number, format: 'json' | 'yaml'): Promise<unknown[][]> {
  const ways = {
    'varve/read': `${format}File from 'varve/read'`,
    varve: `${format}File`,
    'varve, file()': 'file()',
    'varve, whole': "file() from 'varve'",
  }
  const input = await generate(keys, format)
  const jobs = [...Object.keys(ways), ...PEERS].map((library) => ({
    ...input,
    library,
    wanted: ['from env', input.expected],
  }))
  const times = measure('cold', jobs, keys > 100 ? 21 : 101).map(({ ms }) => ms)
  const theirs = times.slice(-PEERS.length)
  return Object.values(ways).map((way, index) =>
    row(`cold start, ${keys} keys of ${format}, ${way}, ms`, times[index] as number, theirs),
  )
}

export async function peers(): Promise<void> {
  const rows = [await getRow()]
  for (const keys of [100, 10_000]) {
    for (const format of ['json', 'yaml'] as const) rows.push(...(await coldRows(keys, format)))
  }
  table('Beside peers', ['Work', 'varve', ...PEERS, 'varve / fastest peer'], rows)
}
