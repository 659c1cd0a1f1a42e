import { buildSync } from 'esbuild'
import { build as buildWithVite } from 'vite'
import { describe, expect, it } from 'vitest'
import { scratch } from '../support/helpers.js'
import { application } from './application.js'
import { run } from './shell.js'

function withEsbuild(at, options) {
  const settings = { bundle: true, platform: 'node', format: 'esm', write: false, logLevel: 'silent', ...options }
  const { outputFiles, warnings } = buildSync({ entryPoints: [at('main.mjs')], ...settings })
  expect(warnings).toEqual([])
  return outputFiles[0].text
}

async function withVite(at) {
  const { output } = await buildWithVite({
    root: at(),
    logLevel: 'silent',
    ssr: { noExternal: true },
    build: { ssr: 'main.mjs', write: false, rolldownOptions: { output: { codeSplitting: false } } },
  })
  return output[0].code
}

const FILES = {
  'a.json': '{ "json": 1 }',
  'a.json5': '{ json5: 1 }',
  'a.yaml': 'yaml: 1',
  'anchors.yaml': 'anchor: &one 1\nalias: *one',
  'a.toml': 'toml = 1',
  'a.ini': 'ini = 1',
  'a.properties': 'properties = 1',
  'a.hcl': 'hcl = 1',
  'a.env': 'DOTENV=1',
}

const EVERY_PARSER = `import { file, jsonSchema, loadConfig } from 'varve'
  const providers = ${JSON.stringify(Object.keys(FILES))}.map((name) => file(name))
  const config = await loadConfig({ providers, schema: jsonSchema({ required: ['alias'] }), unknownKeys: 'allow' })
  console.log(config.keys().join(' '))`

const ONE_PARSER = `import { jsonFile, loadConfigSync, secretsDir } from 'varve'
  const providers = [jsonFile('a.json'), secretsDir('secrets', { optional: true })]
  console.log(loadConfigSync({ providers }).get('json'))`

/** Words that only one parser, or only Ajv, has. */
const MARKS = {
  json: 'expected a key in double quotes',
  yaml: 'Implicit keys need to be on a single line',
  toml: 'Unterminated inline table',
  ini: 'bracketedArray',
  ajv: 'must NOT have additional properties',
}

const runAlone = (code) => run(scratch({ ...FILES, 'bundle.mjs': code })(), 'node', 'bundle.mjs')

describe('a bundle of what is imported from varve', () => {
  it.each([
    ['esbuild', withEsbuild],
    ['Vite', withVite],
    ['esbuild without the condition `module`', (at) => withEsbuild(at, { conditions: ['custom'] })],
  ])('holds every parser that file() may need, and Ajv, by %s', async (_, bundle) => {
    const code = await bundle(application('git', { 'main.mjs': EVERY_PARSER }))
    expect(runAlone(code)).toBe('json json5 yaml anchor alias toml ini properties hcl dotenv\n')
  })

  it.each([
    ['esbuild', withEsbuild],
    ['Vite', withVite],
  ])('holds only the parser that is named, by %s', async (_, bundle) => {
    const code = await bundle(application('git', { 'main.mjs': ONE_PARSER }))
    expect(runAlone(code)).toBe('1\n')
    expect(Object.keys(MARKS).filter((name) => code.includes(MARKS[name]))).toEqual(['json'])
  })
})
