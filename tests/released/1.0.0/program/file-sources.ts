import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { loadConfig, loadConfigSync, memory } from '@varve/core'
import {
  type ConfigDirOptions,
  configDir,
  directory,
  type Exportable,
  type ExportOptions,
  type FileOptions,
  type FindFileOptions,
  type FoundFile,
  file,
  findFile,
  fromText,
  type SourceOptions,
  secretsDir,
  stringifyConfig,
  type WriteOptions,
  writeConfig,
} from '@varve/provider-file'
import { json } from '@varve/provider-file/json'
import { arrows } from './support/arrows.js'
import { folder } from './support/folder.js'
import { until } from './support/until.js'
import { valuesOf } from './support/values-of.js'

test('a file gives origins, and a save keeps its comments', async () => {
  const path = folder({ 'app.yaml': '# The shop\nport: 1 # Public\n' })('app.yaml')
  const config = await loadConfig({ providers: [file(pathToFileURL(path), { name: 'main' })] })
  const { origin } = config.explain('port')
  assert.deepEqual([origin?.source, origin?.range?.start], [path, { line: 2, column: 7 }])
  await config.save('main', { port: 2 })
  assert.equal(readFileSync(path, 'utf8'), '# The shop\nport: 2 # Public\n')
})

test('a missing source is an error, unless it is optional', async () => {
  const path = folder()('absent.json')
  const options: SourceOptions = { optional: true }
  for (const source of [file, directory, configDir, secretsDir]) {
    await assert.rejects(valuesOf(source(path)), { code: 'file_not_found' })
    assert.deepEqual(await valuesOf(source(path, options)), {})
  }
})

for (const poll of [false, true, 20]) {
  test(`a file is watched with poll set to ${poll}`, async (t) => {
    const path = folder({ 'app.json': '{ "port": 1 }' })('app.json')
    const config = await loadConfig({ providers: [file(path, { poll })], watch: true })
    t.after(() => config.close())
    writeFileSync(path, '{ "port": 22 }')
    await until(() => config.get('port') === 22)
  })
}

test('a hand-written format is read synchronously, and saved to', async () => {
  const path = folder({ settings: 'db.port -> 1\n' })('settings')
  const options: FileOptions = { format: arrows, name: 'settings' }
  await loadConfigSync({ providers: [file(path, options)] }).save('settings', { 'db.port': 2 })
  assert.equal(readFileSync(path, 'utf8'), 'db.port -> 2\n')
})

test('text and bytes are read from memory', async () => {
  const config = await loadConfig({
    providers: [
      fromText('a: 1\n---\na: 2', 'yaml', { name: 'inline', document: 1 }),
      fromText(Buffer.from('b -> 3'), arrows),
    ],
  })
  assert.deepEqual([config.values, config.ordering[0]], [{ a: 2, b: 3 }, 'inline'])
})

test('the first file found is read', async () => {
  const at = folder({ 'second/app.toml': 'port = 2', 'third/app.json': '{ "port": 3 }' })
  const options: FindFileOptions = {
    name: 'app',
    paths: [at('first'), pathToFileURL(at('second')), at('third')],
    providerName: 'search',
  }
  const provider: FoundFile = findFile(options)
  assert.deepEqual([provider.name, provider.found()], ['search', at('second/app.toml')])
  assert.deepEqual(await valuesOf(provider), { port: 2 })
})

test('a folder is layered in the order of its names', async () => {
  const at = folder({ '10.yaml': 'a: 1\nb: 1', '20.toml': 'b = 2', 'notes.txt': 'not settings' })
  assert.deepEqual(await valuesOf(directory(at())), { a: 1, b: 2 })
})

test('a folder is layered by profile', async () => {
  const at = folder({
    'default.yaml': 'a: 1\nb: 1\nc: 1\nd: 1',
    'staging.yaml': 'b: 2\nc: 2\nd: 2',
    'local.toml': 'c = 3\nd = 3',
    'local-staging.json': '{ "d": 4 }',
  })
  const options: ConfigDirOptions = { profile: 'staging' }
  assert.deepEqual(await valuesOf(configDir(at(), options)), { a: 1, b: 2, c: 3, d: 4 })
})

test('each file in a folder of secrets is one', async () => {
  const pin = randomUUID()
  const config = await loadConfig({ providers: [secretsDir(folder({ 'card.pin': `${pin}\n` })())] })
  assert.deepEqual([config.get('card.pin'), config.explain('card.pin').value], [pin, '[redacted]'])
})

test('an export leaves out secrets, unless it is told to include them', () => {
  const values = { port: 1, password: randomUUID() }
  const config: Exportable = loadConfigSync({ providers: [memory(values)] })
  const omitted: string[] = []
  const options: ExportOptions = { secrets: 'omit', onOmit: (path) => omitted.push(path) }
  assert.deepEqual([stringifyConfig(config, arrows, options), omitted], ['port -> 1\n', ['password']])
  assert.deepEqual(JSON.parse(stringifyConfig(config, json, { secrets: 'include' })), values)
})

test('a hand-made export replaces a file only when it is told to', async () => {
  const path = folder()('out.json')
  const exportable = (values: object): Exportable => ({ values, explain: () => ({ value: values }) })
  await writeConfig(exportable({ port: 1 }), path)
  assert.deepEqual(JSON.parse(readFileSync(path, 'utf8')), { port: 1 })
  await assert.rejects(writeConfig(exportable({ port: 2 }), path), { code: 'file_exists' })
  const options: WriteOptions = { overwrite: true, format: 'env', prefix: 'APP' }
  await writeConfig(exportable({ port: 2 }), pathToFileURL(path), options)
  assert.match(readFileSync(path, 'utf8'), /^APP_+PORT=2\n$/)
})
