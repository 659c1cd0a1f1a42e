import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export interface Job {
  readonly folder?: string
  /** The working directory, if it matters. */
  readonly cwd?: string
  /** What the keys that the probe reads must hold. */
  readonly wanted: readonly string[]
  readonly [option: string]: unknown
}

export type Figures = Readonly<Record<'ms' | 'ns' | 'mb' | 'change', number>>

export function percentile(numbers: readonly number[], share: number): number {
  return numbers.toSorted((a, b) => a - b)[Math.floor((numbers.length - 1) * share)] as number
}

/** How often each job runs: as `BENCH_TURNS` says, or else as usual. */
export function turns(usual: number): number {
  const text = process.env.BENCH_TURNS
  if (!text) return usual
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`expected a positive integer in BENCH_TURNS, found ${text}`)
  return Number(text)
}

/** Runs each job in a fresh process, taking turns, checks its values, and gives each job's medians. */
export function measure(probe: string, jobs: readonly Job[], rounds: number, flags: readonly string[] = []): Figures[] {
  const script = fileURLToPath(new URL(`../probes/${probe}.mjs`, import.meta.url))
  const runs: Figures[][] = jobs.map(() => [])
  for (let round = 0; round < turns(rounds); round++) {
    for (const [index, job] of jobs.entries()) {
      const env = { PATH: process.env.PATH, NODE_CONFIG_DIR: job.folder, APP__S0__G0__K0: 'from env' }
      const { values, ...figures } = JSON.parse(
        execFileSync(process.execPath, [...flags, script, JSON.stringify(job)], {
          cwd: job.cwd ?? fileURLToPath(new URL('..', import.meta.url)),
          env,
          encoding: 'utf8',
        }),
      )
      deepStrictEqual(values.map(String), job.wanted, `${probe} gave wrong values for ${job.library ?? job.folder}`)
      runs[index]?.push(figures)
    }
  }
  return runs.map((each) => {
    const median = (name: keyof Figures): number =>
      percentile(
        each.map((figures) => figures[name]),
        0.5,
      )
    return { ms: median('ms'), ns: median('ns'), mb: median('mb'), change: median('change') }
  })
}

/** Prints a Markdown table, with numbers to three digits. */
export function table(title: string, head: readonly string[], rows: readonly (readonly unknown[])[]): void {
  const cell = (value: unknown): unknown => (typeof value === 'number' ? Number(value.toPrecision(3)) : value)
  console.log(`\n${title}\n`)
  for (const row of [head, head.map(() => '---'), ...rows]) console.log(`| ${row.map(cell).join(' | ')} |`)
}
