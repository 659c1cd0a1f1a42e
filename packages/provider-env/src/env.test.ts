import { readFileSync } from 'node:fs'
import { loadConfigSync, memory } from '@varve/core'
import { expect, it } from 'vitest'
import { failure, scratch } from '../../../tests/support/helpers.js'
import { env } from './index.js'

const load = (variables, options = {}, defaults = {}, below = {}) =>
  loadConfigSync({ defaults, providers: [memory(below), env({ prefix: 'APP', env: variables, ...options })] })

it.each([
  ['nests at the separator and lowercases', { APP__A__B_C: 'x', APPLE: 'no', OTHER: 'no' }, {}, { a: { b_c: 'x' } }],
  ['keeps an unknown name whole', { APP_NEW_THING: '1' }, {}, { new_thing: '1' }],
  ['takes empty as unset', { APP__A: '' }, {}, {}],
  ['takes empty as text if allowed', { APP__A: '' }, { allowEmpty: true }, { a: '' }],
  [
    'guesses booleans and lists',
    { APP__A: 'TRUE', APP__B: '[x, y]', APP__C: 'x,y', APP__D: 'yes' },
    {},
    { a: true, b: ['x', 'y'], c: 'x,y', d: 'yes' },
  ],
  [
    'leaves addresses and odd brackets',
    { APP__A: '[::1]', APP__B: '[2001:db8::1]', APP__C: '[a][b]' },
    {},
    { a: '[::1]', b: '[2001:db8::1]', c: '[a][b]' },
  ],
  ['splits at commas if asked', { APP__A: 'x,y', APP__B: 'x' }, { lists: 'commas' }, { a: ['x', 'y'], b: 'x' }],
  [
    'tries bound names in order',
    { PG_URL: 'pg', LAST: 'last', APP__DB__URL: 'app' },
    { bind: { 'db.url': ['DATABASE_URL', 'PG_URL', 'LAST'] } },
    { db: { url: 'pg' } },
  ],
  ['keeps a name that is also a prefix', { APP__LOG: 'on', APP__LOG__PATH: 'x' }, {}, { log: 'on', 'log.path': 'x' }],
])('%s', (_, variables, options, values) => expect(load(variables, options).values).toEqual(values))

it.each([
  ['spans levels', { APP_RETRY_MAX_ATTEMPTS: '5' }, { retry: { maxAttempts: 1 } }, { retry: { maxAttempts: 5 } }],
  [
    'uses the text as written',
    { APP__A: '004217', APP__B: 'True', APP__C: '[x]' },
    { a: '', b: '', c: '' },
    { a: '004217', b: 'True', c: '[x]' },
  ],
  [
    'merges a map given as text',
    { APP__M: '{"b":"2"}', APP__M__C: '3' },
    { m: { a: 1, b: 1 } },
    { m: { a: 1, b: 2, c: '3' } },
  ],
  [
    'adds a key inside a section that it fits',
    { APP_DB_POOL_SIZE: '2' },
    { db: { host: 'h' } },
    { db: { host: 'h', pool_size: '2' } },
  ],
  ['does not reach inside a scalar', { APP_PORT_RANGE: 'x' }, { port: 1 }, { port: 1, port_range: 'x' }],
  [
    'patches and extends a list',
    { APP__S__1__PASS: '7', APP_S_2_PASS: '8' },
    { s: [{ pass: 0 }, { pass: 1, n: 1 }] },
    { s: [{ pass: 0 }, { pass: 7, n: 1 }, { pass: 8 }] },
  ],
])('with declared keys, %s', (_, variables, defaults, values) =>
  expect(load(variables, {}, defaults).values).toEqual(values),
)

it('binds to keys of lower layers, without converting', () => {
  expect(load({ APP_RETRY_MAX_ATTEMPTS: '5' }, {}, {}, { Retry: { maxAttempts: 1 } }).values).toEqual({
    Retry: { maxAttempts: '5' },
  })
})

it('splits a declared list at its own separator', () => {
  expect(load({ APP__A: '1;2' }, { listSeparator: ';' }, { a: [0] }).values).toEqual({ a: [1, 2] })
})

it('with no prefix reads only declared keys', () => {
  const variables = { PUBLIC_URL: 'u', HTTP__PORT: '1', USER: 'root', PATH: '/bin', HTTP_PROXY: 'p', LABELS__TEAM: 't' }
  const defaults = { publicURL: '', http: { port: 0 }, user: { name: 'n' }, labels: {} }
  expect(load(variables, { prefix: undefined }, defaults, { path: 'p' }).values).toEqual({
    publicURL: 'u',
    http: { port: 1 },
    user: { name: 'n' },
    labels: { team: 't' },
    path: 'p',
  })
})

it.each([
  [{ APP__PORT: '80x' }, 'port: expected a number, found "80x" (APP__PORT)'],
  [{ APP__S__3: 'x' }, 's: index 3 leaves a gap; the next is 1 (APP__S__3)'],
  [{ APP_LOG_LEVEL: 'x' }, 'this name fits both log.level and logLevel (APP_LOG_LEVEL)'],
  [{ APP__DB__URL: 'a', APP_DB_URL: 'b' }, 'db.url: also set by APP__DB__URL (APP_DB_URL)'],
  [{ APP__PORT: '1', APP_PORT: '2' }, 'port: also set by APP__PORT (APP_PORT)'],
  [{ APP____proto____X: '1' }, '__proto__: this key is not allowed (APP____proto____X)'],
])('refuses %j', (variables, message) => {
  const defaults = { port: 1, s: ['a'], log: { level: '' }, logLevel: '', db: { url: '' } }
  expect(failure(() => load(variables, {}, defaults)).issues.map((issue) => issue.message)).toEqual([message])
})

it('reads NAME_FILE as a secret, unless that name is declared', () => {
  const at = scratch({ pin: '1234\n' })
  const config = load(
    { APP__DB__PIN_FILE: at('pin'), APP__LOG_FILE: 'out.log' },
    { readFile: readFileSync },
    { logFile: '' },
  )
  expect(config.values).toEqual({ logFile: 'out.log', db: { pin: '1234' } })
  expect(config.explain('db.pin')).toMatchObject({ value: '[redacted]', origin: { source: 'APP__DB__PIN_FILE' } })
  expect(failure(() => load({ APP__A_FILE: at('nope') }, { readFile: readFileSync })).message).toMatch(
    /nope: ENOENT \(APP__A_FILE\)/,
  )
})

it.each(['constructor', 'valueOf'])('does not find %s in a bind that lacks it', (key) => {
  expect(env({ bind: { a: 'A' } }).spell?.([key])).toBe(env().spell?.([key]))
})

it('spells a bound key under another delimiter', () => {
  const provider = env({ env: {}, bind: { 'db:url': 'DATABASE_URL' } })
  const config = loadConfigSync({ delimiter: ':', providers: [provider] })
  expect(() => config.string('db:url')).toThrow('set DATABASE_URL')
})

it('spells a key', () => {
  const provider = env({ prefix: 'APP', bind: { 'db.url': ['DATABASE_URL'] } })
  expect(
    [
      ['http', 'publicURL'],
      ['db', 'url'],
      ['HTTPServer', 'userIDs'],
    ].map(provider.spell),
  ).toEqual(['APP__HTTP__PUBLIC_URL', 'DATABASE_URL', 'APP__HTTP_SERVER__USER_IDS'])
})
