import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { loadConfigSync } from '@varve/core'
import { type EnvOptions, env } from '@varve/provider-env'
import { folder } from './support/folder.js'
import { valuesOf } from './support/values-of.js'

const CASES: [behaviour: string, options: EnvOptions, values: object][] = [
  ['only the prefix is read', { env: { APP__DB__HOST: 'h', OTHER: 'x' } }, { db: { host: 'h' } }],
  ['the separator can be chosen', { separator: '_', env: { APP_DB_HOST: 'h' } }, { db: { host: 'h' } }],
  [
    'names are bound in order',
    { bind: { a: 'ONE', b: ['UNSET', 'TWO'] }, env: { ONE: 'x', TWO: 'y' } },
    { a: 'x', b: 'y' },
  ],
  ['an empty variable is unset', { env: { APP_A: '' } }, {}],
  ['an empty variable can count', { allowEmpty: true, env: { APP_A: '' } }, { a: '' }],
  ['booleans and brackets are guessed', { env: { APP_A: 'true', APP_B: '[x, y]' } }, { a: true, b: ['x', 'y'] }],
  ['booleans can stay text', { castBool: false, env: { APP_A: 'true' } }, { a: 'true' }],
  ['brackets can stay text', { lists: false, env: { APP_A: '[x]' } }, { a: '[x]' }],
  ['commas alone make no list', { lists: 'brackets', env: { APP_A: 'x,y' } }, { a: 'x,y' }],
  ['commas can make a list', { lists: 'commas', env: { APP_A: 'x,y' } }, { a: ['x', 'y'] }],
  ['items can be split by text', { lists: 'commas', listSeparator: ';', env: { APP_A: 'x;y' } }, { a: ['x', 'y'] }],
  [
    'items can be split by a pattern',
    { lists: 'commas', listSeparator: /\s+/, env: { APP_A: 'x  y' } },
    { a: ['x', 'y'] },
  ],
]

for (const [behaviour, options, values] of CASES) {
  test(behaviour, async () => {
    assert.deepEqual(await valuesOf(env({ prefix: 'APP', ...options })), values)
  })
}

test('with no options, the declared keys are read from the process', () => {
  process.env.RELEASED_PORT = '2'
  assert.deepEqual(loadConfigSync({ defaults: { releasedPort: 1 }, providers: [env()] }).values, { releasedPort: 2 })
})

test('a variable can name the file that holds a secret', () => {
  const pin = randomUUID()
  const variables = { APP_PIN_FILE: folder({ pin: `${pin}\n` })('pin') }
  const provider = env({ name: 'variables', prefix: 'APP', env: variables, readFile: readFileSync })
  const config = loadConfigSync({ providers: [provider] })
  const { value, origin } = config.explain('pin')
  assert.deepEqual([config.get('pin'), value, origin?.provider], [pin, '[redacted]', 'variables'])
  assert.equal(provider.spell?.(['db', 'port']), 'APP__DB__PORT')
})

test('a reader of files may give anything that turns into text', async () => {
  const readFile = (path: string, encoding: 'utf8') => ({ toString: () => `${path} in ${encoding}` })
  assert.deepEqual(await valuesOf(env({ prefix: 'APP', env: { APP_A_FILE: 'a' }, readFile })), { a: 'a in utf8' })
})
