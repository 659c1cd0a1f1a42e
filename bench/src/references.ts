import { deepStrictEqual } from 'node:assert'
import { setTimeout } from 'node:timers/promises'
import { loadConfig, memory, type ReferencesOptions, references } from 'varve'
import { percentile, table, turns } from './measure.js'

const KEYS = Array.from({ length: 50 }, (_, index) => `k${index}`)
const WRITTEN = Object.fromEntries(KEYS.map((key) => [key, `slow://${key}`]))
const WANTED = KEYS.map((key) => `the secret at slow://${key}`)

const slow = (reference: string): Promise<string> => setTimeout(100, `the secret at ${reference}`)

async function loaded(options?: ReferencesOptions): Promise<unknown[]> {
  const config = await loadConfig({ providers: [references(memory(WRITTEN), { slow }, options)] })
  return KEYS.map((key) => config.get(key))
}

async function oneByOne(): Promise<unknown[]> {
  const secrets: string[] = []
  for (const reference of Object.values(WRITTEN)) secrets.push(await slow(reference))
  return secrets
}

const WAYS: Readonly<Record<string, () => Promise<unknown[]>>> = {
  '`references`': loaded,
  '`references`, with `concurrency: 50`': () => loaded({ concurrency: 50 }),
  'Awaited one by one': oneByOne,
}

export async function resolving(): Promise<void> {
  const rows: [string, number][] = []
  for (const [name, way] of Object.entries(WAYS)) {
    const times: number[] = []
    for (let turn = 0; turn < turns(3); turn++) {
      const start = performance.now()
      const values = await way()
      times.push(performance.now() - start)
      deepStrictEqual(values, WANTED, `${name} gave wrong values`)
    }
    rows.push([name, percentile(times, 0.5)])
  }
  table('50 references to a resolver that takes 100 ms', ['Way', 'ms'], rows)
}
