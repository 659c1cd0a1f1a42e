import assert from 'node:assert/strict'
import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { test } from 'node:test'
import { loadConfig, loadConfigSync, type Provider } from '@varve/core'
import {
  configDir,
  type DirectoryOptions,
  directory,
  type FormatOptions,
  file,
  findFile,
  fromText,
  writeConfig,
} from '@varve/provider-file'
import { type HclOptions, hclFile, hclFormat } from '@varve/provider-file/hcl'
import { json5, json5File } from '@varve/provider-file/json5'
import { type ModuleFileOptions, moduleFile } from '@varve/provider-file/module'
import { type NodeConfigOptions, nodeConfig } from '@varve/provider-file/node-config'
import { folder } from '../../1.0.0/program/support/folder.js'
import { valuesOf } from '../../1.0.0/program/support/values-of.js'

const TEXTS: [behaviour: string, text: string, options: FormatOptions, values: object][] = [
  ['JSON5 is a named format', "{ a: 0x10, b: 'x', }", { format: 'json5' }, { a: 16, b: 'x' }],
  ['git unquotes a value', '[a]\n  b = "x y" # z\n', { format: 'ini', dialect: 'git' }, { a: { b: 'x y' } }],
  ['systemd keeps a value whole', '[A]\nB="x" # z\n', { format: 'ini', dialect: 'systemd' }, { A: { B: '"x" # z' } }],
  [
    'a function picks documents',
    'a: 1\n---\na: 2\n---\na: 3\n',
    { format: 'yaml', document: ({ a }) => a !== 3 },
    { a: 2 },
  ],
]

for (const [behaviour, text, options, values] of TEXTS) {
  test(behaviour, async () => {
    assert.deepEqual(await valuesOf(file(folder({ text })('text'), options)), values)
  })
}

test('HCL expressions can be kept as text', async () => {
  const path = folder({ 'job.hcl': 'a = "${var.b}"\n' })('job.hcl')
  const options: HclOptions = { expressions: 'text' }
  for (const provider of [hclFile(path, options), file(path, options), file(path, { format: hclFormat(options) })]) {
    assert.deepEqual(await valuesOf(provider), { a: '${var.b}' })
  }
})

test('an encoding can be named', async () => {
  const bytes = Buffer.from('a = \x93\xfa\n', 'latin1')
  const path = folder()('app.ini')
  writeFileSync(path, bytes)
  for (const provider of [file(path, { encoding: 'shift_jis' }), fromText(bytes, 'ini', { encoding: 'shift_jis' })]) {
    assert.deepEqual(await valuesOf(provider), { a: '日' })
  }
})

test('a save can follow an anchor', async () => {
  const path = folder({ 'app.yaml': 'base: &base\n  pool: 5\ndb: *base\n' })('app.yaml')
  const [refusing, following] = [file(path, { anchors: 'refuse' }), file(path, { anchors: 'follow' })]
  await assert.rejects((await loadConfig({ providers: [refusing] })).save(refusing, { 'base.pool': 6 }), {
    name: 'ConfigError',
  })
  const config = await loadConfig({ providers: [following] })
  await config.save(following, { 'base.pool': 6 })
  assert.equal(config.get('db.pool'), 6)
})

test('a file can be written in place', async () => {
  const at = folder({ 'app.json5': '{ a: 1 } // kept\n', 'out.json': '{}' })
  const inodes = () => [statSync(at('app.json5')).ino, statSync(at('out.json')).ino]
  const before = inodes()
  const provider = json5File(at('app.json5'), { inPlace: true })
  const config = await loadConfig({ providers: [provider] })
  await config.save(provider, { a: 2 })
  await writeConfig(config, at('out.json'), { overwrite: true, inPlace: true })
  assert.equal(readFileSync(at('app.json5'), 'utf8'), '{ a: 2 } // kept\n')
  assert.deepEqual([await valuesOf(file(at('out.json'))), inodes()], [{ a: 2 }, before])
})

const at = folder({
  'json5/default.json5': '{ a: 1, b: 1 }',
  'json5/eu.json5': '{ b: 3 }',
  'json5/live.json5': '{ a: 2, b: 2 }',
  'script.mjs': 'export default { a: 1 + 1 }',
  'script.cjs': 'module.exports = { a: 1 + 2 }',
  'script.ts': 'const a: number = 4\nexport default { a }',
  'config/default.json': '{ "a": 1 }',
  'config/live.yaml': 'a: 2',
  'config/local.cjs': 'module.exports = ({ defer }) => ({ b: defer((config) => config.a * 10) })',
})
const listed: DirectoryOptions = { formats: [json5] }
const optional: ModuleFileOptions = { optional: true }
const node: NodeConfigOptions = { dir: at('config'), env: {}, argv: [] }

const SOURCES: [behaviour: string, provider: Provider, values: object][] = [
  ['a file is found in a listed format', findFile({ name: 'eu', paths: [at('json5')], formats: [json5] }), { b: 3 }],
  ['a folder is read in the listed formats', directory(at('json5'), listed), { a: 2, b: 2 }],
  [
    'a later profile overrides an earlier one',
    configDir(at('json5'), { profile: ['live', 'eu'], formats: [json5] }),
    { a: 2, b: 3 },
  ],
  ['an ES module is run', moduleFile(at('script.mjs')), { a: 2 }],
  ['a CommonJS module is run', moduleFile(at('script.cjs')), { a: 3 }],
  ['TypeScript is run', moduleFile(at('script.ts')), { a: 4 }],
  ['a script can be optional', moduleFile(at('absent.js'), optional), {}],
  [
    'the environment of node-config comes from a variable',
    nodeConfig({ ...node, env: { NODE_ENV: 'live' } }),
    { a: 2, b: 20 },
  ],
  [
    'the flags of node-config override its files',
    nodeConfig({ ...node, argv: ['--NODE_CONFIG={"a":3}'] }),
    { a: 3, b: 30 },
  ],
]

for (const [behaviour, provider, values] of SOURCES) {
  test(behaviour, () => {
    assert.deepEqual(loadConfigSync({ providers: [provider] }).values, values)
  })
}
