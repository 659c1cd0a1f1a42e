import { readFileSync } from 'node:fs'
import { json } from '@varve/provider-file/json'
import { yaml } from '@varve/provider-file/yaml'
import { parseTree } from 'jsonc-parser'
import { generate } from './inputs.js'
import { percentile, table } from './measure.js'

async function textOf(format: 'json' | 'yaml'): Promise<string> {
  return readFileSync(`${(await generate(10_000, format)).folder}/default.${format}`, 'utf8')
}

function compare(title: string, readers: Readonly<Record<string, () => unknown>>): void {
  const times = Object.values(readers).map((): number[] => [])
  for (let round = 0; round < 51; round++) {
    for (const [index, read] of Object.values(readers).entries()) {
      const start = performance.now()
      read()
      times[index]?.push(performance.now() - start)
    }
  }
  table(`Parsing 10,000 keys of ${title}, warm, ms`, Object.keys(readers), [times.map((each) => percentile(each, 0.5))])
}

/** Our readers beside the libraries that would otherwise give positions. */
export async function parsers(): Promise<void> {
  const jsonText = await textOf('json')
  compare('JSON', {
    varve: () => json.parse(jsonText, 'f'),
    'jsonc-parser': () => parseTree(jsonText),
    'JSON.parse': () => JSON.parse(jsonText),
  })
  const yamlText = await textOf('yaml')
  // An anchor sends the whole text to the library.
  const withAnchor = `first: &anchor 1\n${yamlText}`
  compare('YAML', {
    'varve, by itself': () => yaml.parse(yamlText, 'f'),
    'varve, through yaml': () => yaml.parse(withAnchor, 'f'),
  })
}
