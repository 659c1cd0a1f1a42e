import { generate } from './inputs.js'
import { type Figures, type Job, measure, table } from './measure.js'

function row(name: string, jobs: readonly Job[]): unknown[] {
  const [small, large] = measure('large', jobs, 3, ['--expose-gc']) as [Figures, Figures]
  return [name, small.ms, large.ms, large.ms / small.ms, large.mb, large.mb / small.mb, large.change / large.ms]
}

export async function growth(): Promise<void> {
  const rows: unknown[][] = []
  for (const format of ['json', 'yaml', 'toml', 'ini', 'dotenv', 'properties', 'hcl'] as const) {
    for (const wide of [false, true]) {
      const inputs = [await generate(10_000, format, wide), await generate(100_000, format, wide)]
      rows.push(
        row(
          `${format}, ${wide ? 'one map' : 'nested'}`,
          inputs.map((input) => ({ ...input, wanted: ['change 1', input.expected] })),
        ),
      )
    }
  }
  const binding = (declared: number): Job => ({
    format: 'json',
    declared,
    variables: declared / 10,
    last: 's9.g9.key0',
    wanted: ['change 1', '7'],
  })
  rows.push(row('variables against declared keys', [binding(1000), binding(10_000)]))
  table(
    'From 10,000 to 100,000 keys',
    ['Input', 'Small, ms', 'Large, ms', 'Time grows', 'Large, MB kept', 'Memory grows', 'One change / load'],
    rows,
  )
}
