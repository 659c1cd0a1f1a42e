import assert from 'node:assert/strict'
import { test } from 'node:test'
import { loadConfigSync, type ParseContext, type Provider } from '@varve/core'
import {
  type EditableFormat,
  type FormatName,
  type FormatOptions,
  file,
  formatFor,
  type SourceOptions,
} from '@varve/provider-file'
import { dotenv, dotenvFile, dotenvFormat } from '@varve/provider-file/dotenv'
import { hcl, hclFile } from '@varve/provider-file/hcl'
import { type IniOptions, ini, iniFile, iniFormat } from '@varve/provider-file/ini'
import { json, jsonFile } from '@varve/provider-file/json'
import { properties, propertiesFile } from '@varve/provider-file/properties'
import { toml, tomlFile } from '@varve/provider-file/toml'
import { type YamlOptions, yaml, yamlFile, yamlFormat } from '@varve/provider-file/yaml'
import { fromPlain, toPlain } from '@varve/tree'
import { arrows } from './support/arrows.js'
import { folder } from './support/folder.js'
import { valuesOf } from './support/values-of.js'

type Reader = (path: string | URL, options?: SourceOptions) => Provider

const VALUES = { db: { mode: 'fast' } }
const FORMATS: [format: EditableFormat, reader: Reader, names: FormatName[], text: string][] = [
  [json, jsonFile, ['json', 'jsonc'], '{ "db": { "mode": "fast" } } // Note\n'],
  [yaml, yamlFile, ['yaml', 'yml'], '# Note\ndb:\n  mode: fast\n'],
  [toml, tomlFile, ['toml'], '# Note\n[db]\nmode = "fast"\n'],
  [ini, iniFile, ['ini', 'cfg', 'conf', 'cnf'], '; Note\n[db]\nmode = fast\n'],
  [properties, propertiesFile, ['properties', 'props', 'prop'], '# Note\ndb.mode=fast\n'],
  [hcl, hclFile, ['hcl'], '# Note\ndb {\n  mode = "fast"\n}\n'],
  [dotenv, dotenvFile, ['dotenv', 'env'], '# Note\nDB__MODE=fast\n'],
  [arrows, (path, options) => file(path, { ...options, format: arrows }), [], 'db.mode -> "fast"\n'],
]

for (const [format, reader, names, text] of FORMATS) {
  test(`${format.name} is parsed, written and edited, with or without a context`, () => {
    const context: ParseContext = { limits: { bytes: 1000, depth: 10, nodes: 100 }, warn() {} }
    const edits = [{ path: ['db', 'mode'], value: 'safe' }]
    for (const each of [undefined, {}, context]) {
      assert.deepEqual(toPlain(format.parse(text, 'sample', each)), VALUES)
      assert.equal(format.edit(text, edits, each), text.replace('fast', 'safe'))
    }
    assert.deepEqual(toPlain(format.parse(format.stringify(fromPlain(VALUES)), 'sample')), VALUES)
  })

  test(`a ${format.name} file is read synchronously`, () => {
    const at = folder({ settings: text })
    const providers = [reader(at('settings')), reader(at('absent'), { name: 'extra', optional: true, poll: true })]
    const config = loadConfigSync({ providers })
    assert.deepEqual([config.values, config.ordering[1]], [VALUES, 'extra'])
  })

  for (const name of names) {
    test(`${name} names the format ${format.name}`, async () => {
      assert.equal((await formatFor(`app.${name}`)).name, format.name)
      assert.deepEqual(await valuesOf(file(folder({ settings: text })('settings'), { format: name })), VALUES)
    })
  }
}

test('a name that tells no format is refused', async () => {
  await assert.rejects(formatFor('app.nonsense'), { code: 'unknown_format' })
})

async function assertEachReads(
  text: string,
  options: FormatOptions,
  format: EditableFormat,
  reader: (path: string) => Provider,
  values: object,
) {
  const path = folder({ settings: text })('settings')
  assert.deepEqual(toPlain(format.parse(text, 'sample')), values)
  assert.deepEqual(toPlain((await formatFor(path, options)).parse(text, 'sample')), values)
  assert.deepEqual(await valuesOf(reader(path)), values)
  assert.deepEqual(await valuesOf(file(path, options)), values)
}

const DOCUMENTS: [YamlOptions, object][] = [
  [{ document: 1 }, { b: 2 }],
  [{ document: 'merge' }, { a: 1, b: 2 }],
]

for (const [options, values] of DOCUMENTS) {
  test(`YAML is read with document set to ${options.document}`, async () => {
    const reader = (path: string) => yamlFile(path, options)
    await assertEachReads('a: 1\n---\nb: 2\n', { format: 'yaml', ...options }, yamlFormat(options), reader, values)
  })
}

test('INI is read as npm reads it', async () => {
  const options: IniOptions = { dialect: 'npm' }
  const reader = (path: string) => iniFile(path, options)
  await assertEachReads('audit = true\n', { format: 'ini', ...options }, iniFormat(options), reader, { audit: true })
})

test('a .env file is read with a prefix and a separator', async () => {
  const options = { prefix: 'APP', separator: '_' }
  const reader = (path: string) => dotenvFile(path, options)
  await assertEachReads('APP_DB_MODE=fast\n', { format: 'env', ...options }, dotenvFormat(options), reader, VALUES)
})

test('the factories of formats need no options', () => {
  assert.deepEqual([yamlFormat().name, iniFormat().name, dotenvFormat().name], ['yaml', 'ini', 'dotenv'])
})
