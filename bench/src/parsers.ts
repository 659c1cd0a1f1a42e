import { readFileSync } from 'node:fs'
import { json } from '@varve/provider-file/json'
import { parseTree } from 'jsonc-parser'
import { generate } from './inputs.js'
import { percentile, table } from './measure.js'

/** Our JSON reader beside the library that would otherwise give positions. */
export async function parsers(): Promise<void> {
  const text = readFileSync(`${(await generate(10_000, 'json')).folder}/default.json`, 'utf8')
  const readers = {
    varve: () => json.parse(text, 'f'),
    'jsonc-parser': () => parseTree(text),
    'JSON.parse': () => JSON.parse(text),
  }
  const times = Object.values(readers).map((): number[] => [])
  for (let round = 0; round < 51; round++) {
    for (const [index, read] of Object.values(readers).entries()) {
      const start = performance.now()
      read()
      times[index]?.push(performance.now() - start)
    }
  }
  table('Parsing 10,000 keys of JSON, warm, ms', Object.keys(readers), [times.map((each) => percentile(each, 0.5))])
}
