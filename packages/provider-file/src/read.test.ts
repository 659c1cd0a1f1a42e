import { createECDH } from 'node:crypto'
import { readFileSync, symlinkSync } from 'node:fs'
import { loadConfigSync } from '@varve/core'
import { describe, expect, it } from 'vitest'
import { failure, scratch } from '../../../tests/support/helpers.js'
import { dotenvFiles } from './dotenv.js'
import { encrypt } from './dotenvx/editing/encrypt.js'
import { secretsDir } from './index.js'
import { jsonFile } from './json.js'
import * as reading from './read.js'
import { tomlFile } from './toml.js'
import { yamlFile } from './yaml.js'

const FULL = { dotenvFiles, jsonFile, secretsDir, tomlFile, yamlFile }

/** A source of the file or folder `app`; for `dotenvFiles`, of the folder that holds `.env`. */
const sourceOf = (sources, name, at, options = {}) =>
  name === 'dotenvFiles' ? sources[name]({ dir: at(), env: {}, ...options }) : sources[name](at('app'), options)

/** All that a user can see of a load. */
function outcomeOf(provider) {
  const warnings = []
  const about = { name: provider.name, unnamed: provider.unnamed, spelling: provider.spell(['a']), warnings }
  try {
    const config = loadConfigSync({ providers: [provider], onWarning: (warning) => warnings.push(warning) })
    return { ...about, values: config.values, explained: config.explain('a'), shown: JSON.stringify(config) }
  } catch (error) {
    return { ...about, message: error.message, issues: error.issues }
  }
}

function keyPair() {
  const pair = createECDH('secp256k1')
  const publicKey = pair.generateKeys('hex', 'compressed')
  return { publicKey, privateKey: pair.getPrivateKey('hex').padStart(64, '0') }
}

const { publicKey, privateKey } = keyPair()
const ENCRYPTED = `DOTENV_PUBLIC_KEY=${publicKey}\nA=${encrypt('hidden', publicKey)}\n`
const keyed = (key) => ({ env: { DOTENV_PRIVATE_KEY: key } })
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')
const latin1 = (text) => Buffer.from(text, 'latin1')

it('exports just the five sources', () => {
  expect(Object.keys(reading).sort()).toEqual(Object.keys(FULL))
})

it.each([
  ['jsonFile', 'comments', { app: '{\r\n // why\r\n "a": [1, 2], }' }, {}, { a: [1, 2] }],
  ['jsonFile', 'a name', { app: '{"a": 1}' }, { name: 'mine' }, { a: 1 }],
  ['jsonFile', 'UTF-16', { app: utf16('{"a": "é"}') }, {}, { a: 'é' }],
  ['jsonFile', 'a guessed encoding', { app: latin1('{"a": "é"}') }, {}, { a: 'é', warning: 'legacy_encoding' }],
  ['jsonFile', 'a named encoding', { app: latin1('{"a": "é"}') }, { encoding: 'windows-1251' }, { a: 'й' }],
  ['jsonFile', 'bad syntax', { app: '{"a": }' }, {}, { error: 'syntax' }],
  ['jsonFile', 'a list', { app: '[]' }, {}, { error: 'root_not_map' }],
  ['jsonFile', 'no file', {}, {}, { error: 'file_not_found' }],
  ['jsonFile', 'no optional file', {}, { optional: true }, {}],
  ['jsonFile', 'a folder', { 'app/a': '' }, {}, { error: 'file_is_directory' }],
  ['yamlFile', 'a plain text', { app: 'a:\n  - 1\n' }, {}, { a: [1] }],
  ['yamlFile', 'anchors', { app: 'b: &b { c: 1 }\na: { <<: *b }\n' }, {}, { a: { c: 1 } }],
  ['yamlFile', 'a tag', { app: 'a: !mine b\n' }, {}, { a: 'b', warning: 'unknown_tag' }],
  ['yamlFile', 'a chosen document', { app: 'a: 1\n---\na: 2\n' }, { document: 1 }, { a: 2 }],
  ['yamlFile', 'two documents', { app: 'a: 1\n---\na: 2\n' }, {}, { error: 'several_documents' }],
  ['tomlFile', 'a table', { app: '[a]\nb.c = 2020-01-02\n' }, {}, { a: { b: { c: '2020-01-02' } } }],
  ['tomlFile', 'a repeated key', { app: 'a = 1\na = 2\n' }, {}, { error: 'duplicate_key' }],
  ['tomlFile', 'a lone carriage return', { app: 'a = 1\rb = 2' }, {}, { error: 'syntax' }],
  ['secretsDir', 'files', { 'app/a': 'hidden\n', 'app/.b': '' }, {}, { a: 'hidden' }],
  ['secretsDir', 'UTF-16', { 'app/a': utf16('é') }, {}, { a: 'é' }],
  ['secretsDir', 'a file', { app: '' }, {}, { error: 'not_a_directory' }],
  ['dotenvFiles', 'a mode', { '.env': 'A=1\nB=2', '.env.test': `A=\${B}` }, { mode: 'test' }, { a: '2' }],
  ['dotenvFiles', 'a real variable', { '.env': 'X_A=1' }, { prefix: 'X_', env: { X_A: '2' } }, { a: '2' }],
  ['dotenvFiles', 'a repeated name', { '.env': 'A=1\nA=2' }, {}, { a: '2', warning: 'duplicate_key' }],
  ['dotenvFiles', 'UTF-16', { '.env': utf16('A=é') }, {}, { a: 'é' }],
  ['dotenvFiles', 'an open quote', { '.env': 'A="1' }, {}, { error: 'syntax' }],
  ['dotenvFiles', 'a key in a variable', { '.env': ENCRYPTED }, keyed(privateKey), { a: 'hidden' }],
  [
    'dotenvFiles',
    'a keys file',
    { '.env': ENCRYPTED, '.env.keys': `DOTENV_PRIVATE_KEY=${privateKey}` },
    {},
    { a: 'hidden' },
  ],
  ['dotenvFiles', 'no key', { '.env': ENCRYPTED }, {}, { error: 'no_private_key' }],
  ['dotenvFiles', 'a wrong key', { '.env': ENCRYPTED }, keyed(keyPair().privateKey), { error: 'wrong_private_key' }],
])('gives what the full %s gives for %s', (name, _, files, options, expected) => {
  const at = scratch(files)
  const outcome = outcomeOf(sourceOf(reading, name, at, options))
  expect(outcome).toEqual(outcomeOf(sourceOf(FULL, name, at, options)))
  const { values, issues, warnings, shown = '' } = outcome
  expect({ a: values?.a, error: issues?.[0].code, warning: warnings[0]?.code }).toEqual(expected)
  expect(shown).not.toContain('hidden')
})

it('warns of a link to nothing, as the full source does', () => {
  const at = scratch()
  symlinkSync(at('gone'), at('app'))
  const outcome = outcomeOf(reading.jsonFile(at('app'), { optional: true }))
  expect(outcome).toEqual(outcomeOf(jsonFile(at('app'), { optional: true })))
  expect(outcome.warnings).toMatchObject([{ code: 'file_skipped' }])
})

describe.each([
  ['jsonFile', 'app', '{"a": 1}'],
  ['yamlFile', 'app', 'a: 1'],
  ['tomlFile', 'app', 'a = 1'],
  ['secretsDir', 'app/a', '1'],
  ['dotenvFiles', '.env', 'A=1'],
])('the reading %s', (name, path, text) => {
  it('cannot be watched, and refuses a save', async () => {
    const at = scratch({ [path]: text })
    const provider = sourceOf(reading, name, at)
    expect(provider).not.toHaveProperty('watch')
    expect(provider).not.toHaveProperty('write')
    const error = await failure(loadConfigSync({ providers: [provider] }).save(provider, { a: 2 }))
    expect(error).toMatchObject({ code: 'cannot_save', message: expect.stringContaining('is read-only') })
    expect(readFileSync(at(path), 'utf8')).toBe(text)
  })
})
