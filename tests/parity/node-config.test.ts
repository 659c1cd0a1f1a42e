// The package `config` defines the right answer. Folders and variables are generated, and both read them.
import { delimiter, join } from 'node:path'
import { loadConfigSync } from '@varve/core'
import { nodeConfig } from '@varve/provider-file/node-config'
import { toml } from '@varve/provider-file/toml'
import { fromPlain } from '@varve/tree'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { node, put, ROOT, scratch, script } from '../support/helpers.js'

// Each scenario is a folder of files, so it runs half as many as a property test does.
const CASES = Math.ceil(fc.readConfigureGlobal().numRuns / 2)
const oneOf = (...values) => fc.constantFrom(...values)
const sometimes = (...values) => oneOf(undefined, ...values)
const mapOf = (keys, value) => fc.dictionary(keys, value, { maxKeys: 4, noNullPrototype: true })

const key = oneOf('a', 'b', 'A', 'a.b', 'a_b', '0')
const scalar = oneOf(0, 1.5, -3, true, false, '', 'text', '007', 'true', 'no', 'a,b', '[1]', '2026-01-02T03:04:05Z')
function tree(leaf, depth = 2) {
  const below = depth > 0 ? [tree(leaf, depth - 1), tree(leaf, depth - 1)] : []
  return mapOf(key, fc.oneof(leaf, ...below))
}
const data = tree(fc.oneof(scalar, scalar, fc.constant(null), fc.array(scalar, { maxLength: 2 })))

// Script values have keys of their own, since node-config mangles a date, a raw value or a deferred one that meets a map.
const scriptMembers = fc.subarray([
  'a: undefined',
  'b: { a: undefined }',
  'when: new Date(5), pattern: /a/i',
  'later: defer((config, original) => JSON.stringify([config.b?.b, config.last, original], sorted))',
  'later: "plain"',
  'later: defer((config, original) => original)',
  'own: { name: "n", seen: defer(function () { return this.own.name + this.last }) }',
  'own: { name: "m", get loud() { return this.name + "!" } }',
  'kept: raw({ x: 1 })',
  'kept: raw({ y: [2] })',
])
const SORTED =
  'const sorted = (_, v) => (v?.constructor === Object ? Object.entries(v).filter(([, x]) => x !== undefined).sort() : v)'
const scriptText = fc
  .tuple(data, scriptMembers)
  .map(
    ([values, members]) =>
      `${SORTED}\nmodule.exports = ({ defer, raw }) => ({ ${[JSON.stringify(values).slice(1, -1), ...members, 'last: LAST'].filter(Boolean)} })`,
  )

const withLast = (values) => JSON.stringify({ ...values, last: 0 }).replace('"last":0', '"last":LAST')
const jsonText = data.map(withLast)
const yamlText = data.map(
  (values) =>
    `${Object.entries(values)
      .map(([name, value]) => `"${name}": ${value === null ? '' : JSON.stringify(value)}\n`)
      .join('')}last: LAST\n`,
)
const tomlText = fc.tuple(tree(scalar), oneOf('', 'when = 2026-01-02T03:04:05+01:00\n'))
const propertiesText = fc
  .tuple(
    fc.subarray(['a.a', 'a.b', 'b', 'A.0', 'a_b']),
    fc.array(oneOf('', 'null', '0x10', '1e3', ...fc.sample(scalar, { seed: 1, numRuns: 30 })), { minLength: 5 }),
  )
  .map(([names, texts]) => `${names.map((name, index) => `${name} = ${texts[index]}\n`).join('')}last = LAST\n`)
const content = fc.oneof(
  fc.tuple(oneOf('js', 'cjs'), scriptText),
  fc.tuple(
    oneOf('mjs'),
    jsonText.map((text) => `export default ${text}`),
  ),
  fc.tuple(
    oneOf('json', 'jsonc', 'json5'),
    jsonText.map((text) => `// note\n${text.replaceAll('"a":', 'a:')}`),
  ),
  fc.tuple(oneOf('yaml', 'yml'), yamlText),
  fc.tuple(oneOf('toml'), tomlText),
  fc.tuple(oneOf('properties'), propertiesText),
)
const stem = fc
  .tuple(
    oneOf(
      'default',
      'development',
      'qa',
      'eu',
      'web',
      'web-qa',
      'web.example',
      'web.example-eu',
      'local',
      'local-qa',
      'local-eu',
    ),
    oneOf('', '', '-1'),
  )
  .map((parts) => parts.join(''))

const VARIABLES = {
  TEXT: sometimes('', 'true', '007', '[1,2]', ' x '),
  NUMBER: sometimes('', '0', '1e3', '0x10', ' 7'),
  BOOLEAN: sometimes('true', 'false', '0'),
  JSON: sometimes('null', '[1, {a: 2}]', '{a: {b: null}}', '"x"', '3'),
  YAML: sometimes('a:', '- 1', 'no', '~'),
}
const described = ['number', 'boolean', 'json', 'yaml'].map((format) => ({
  __name: format.toUpperCase(),
  __format: format,
}))
const SETTINGS = {
  NODE_ENV: sometimes('', 'qa', 'eu', 'qa,eu', 'eu,qa'),
  NODE_CONFIG_ENV: sometimes(undefined, 'eu', 'qa,eu'),
  NODE_APP_INSTANCE: sometimes('1'),
  HOST: sometimes('web', 'web.example'),
  HOSTNAME: sometimes('web.example'),
  NODE_CONFIG: fc.option(
    data.map((values) => JSON.stringify(values)),
    { nil: undefined, freq: 2 },
  ),
}
const scenario = fc.record({
  files: fc.array(fc.tuple(oneOf('one', 'two'), stem, content), { minLength: 4, maxLength: 14 }),
  map: tree(oneOf('TEXT', ...described), 1),
  env: fc.record({ ...SETTINGS, ...VARIABLES }),
  flags: fc.tuple(fc.record(SETTINGS), fc.subarray(Object.keys(SETTINGS), { maxLength: 2 })),
})

/** Writes a scenario's files. Each sets `last` to its number, so that any mistake in the order shows. */
function prepare({ files, map, env, flags: [flagValues, flagNames] }, at) {
  for (const [index, [folder, name, [extension, given]]] of files.entries()) {
    const text = extension === 'toml' ? `last = LAST\n${given[1]}${toml.stringify(fromPlain(given[0]))}` : given
    put(at(`${folder}/${name}.${extension}`), text.replace('LAST', index))
  }
  put(at('two/custom-environment-variables.json'), JSON.stringify(map))
  const set = Object.entries(env).filter(([, value]) => value !== undefined)
  return {
    env: { ...Object.fromEntries(set), NODE_CONFIG_DIR: ['one', 'none', 'two'].map(at).join(delimiter) },
    argv: flagNames.map((name) => `--${name}=${flagValues[name] ?? ''}`),
  }
}

/** JSON that tells dates and patterns from text. The oracle's process gets a copy of it. */
function serialise(values) {
  return JSON.stringify(values, function (name, value) {
    return this[name] instanceof Date || value instanceof RegExp ? { instance: String(value) } : value
  })
}

const ORACLE = `
  import { readFileSync } from 'node:fs'
  const entry = new URL('config.mjs', import.meta.resolve('config'))
  for (const [index, { env, argv }] of JSON.parse(readFileSync(0, 'utf8')).entries()) {
    process.env = { ...env, SUPPRESS_STRICTNESS_CHECK: 'y', SUPPRESS_NO_CONFIG_WARNING: 'y' }
    process.argv = ['node', 'app', ...argv]
    const { default: config } = await import(entry + '?' + index)
    const names = Object.keys(config).filter((name) => config.has([name]))
    console.log((${serialise})(Object.fromEntries(names.map((name) => [name, config.get([name])]))))
  }`

it('gives the values of node-config for generated folders, variables and arguments', () => {
  const root = scratch()
  const scenarios = fc.sample(scenario, { numRuns: CASES })
  const cases = scenarios.map((each, index) => prepare(each, (name) => root(`${index}/${name}`)))
  // node-config finds its parsers from the working folder.
  const oracle = node(script(ORACLE), { cwd: join(ROOT, 'packages/provider-file'), input: JSON.stringify(cases) })
  expect([oracle.status, oracle.stderr]).toEqual([0, ''])

  const expected = oracle.stdout.trim().split('\n')
  expect(new Set(expected).size).toBeGreaterThan(CASES * 0.9)
  for (const [index, options] of cases.entries()) {
    const { values } = loadConfigSync({ providers: [nodeConfig(options)], onWarning() {} })
    expect(JSON.parse(serialise(values)), JSON.stringify(scenarios[index])).toEqual(JSON.parse(expected[index]))
  }
})
