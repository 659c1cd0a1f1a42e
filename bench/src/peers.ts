import { generate, pathOf, valueAt } from './inputs.js'
import { measure, table } from './measure.js'

const LIBRARIES = ['varve', 'config', 'convict', 'nconf', 'c12']

/** Varve's figure over the least of the others. */
const ratio = ([ours = 0, ...theirs]: readonly number[]): number => ours / Math.min(...theirs)

export async function peers(): Promise<void> {
  const rows: unknown[][] = []
  const small = await generate(100, 'json')
  const indexes = Array.from({ length: 100 }, (_, index) => index)
  const job = {
    ...small,
    paths: indexes.map((index) => pathOf(index)),
    values: indexes.map(valueAt),
    wanted: ['from env', small.expected],
  }
  const [map, ...gets] = measure(
    'get',
    ['Map', ...LIBRARIES].map((library) => ({ ...job, library })),
    5,
  ).map(({ ns }) => ns)
  rows.push([`get, ns (a bare Map: ${map?.toFixed(1)})`, ...gets, ratio(gets)])
  for (const keys of [100, 10_000]) {
    for (const format of ['json', 'yaml'] as const) {
      const input = await generate(keys, format)
      const jobs = LIBRARIES.map((library) => ({ ...input, library, wanted: ['from env', input.expected] }))
      const times = measure('cold', jobs, keys > 100 ? 11 : 21).map(({ ms }) => ms)
      rows.push([`cold start, ${keys} keys of ${format}, ms`, ...times, ratio(times)])
    }
  }
  table('Beside peers', ['Work', ...LIBRARIES, 'varve / fastest peer'], rows)
}
