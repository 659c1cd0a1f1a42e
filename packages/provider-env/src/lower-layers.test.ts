import { loadConfig, loadConfigSync, loadLayers, memory, mount } from '@varve/core'
import { expect, it } from 'vitest'
import { failure, source } from '../../../tests/support/helpers.js'
import { env } from './index.js'

const BELOW = {
  port: 1,
  path: '/data',
  user: { name: 'a' },
  db: { host: 'h', ssl: false, pin: '1', ports: [1], none: null },
}
const load = (variables, options, rest = {}) =>
  loadConfigSync({ providers: [memory(BELOW), env({ env: variables, ...options })], ...rest })
const changed = (variables, options) =>
  Object.fromEntries(
    load(variables, options)
      .explain()
      .filter(({ origin }) => origin.provider.startsWith('env'))
      .map(({ path, value }) => [path, value]),
  )

it("reads only bind with read: 'bound'", () => {
  const options = { read: 'bound', bind: { a: 'X' }, env: { X: '1', B: '2' } }
  expect(loadConfigSync({ defaults: { a: 0, b: 0 }, providers: [env(options)] }).values).toEqual({ a: 1, b: 0 })
  expect([env(options).spell(['a']), env(options).spell(['b'])]).toEqual(['X', undefined])
})

it.each([
  ['a key of a lower layer', { PORT: '2', db__host: 'x', DB_PIN: '3' }, { port: '2', 'db.host': 'x', 'db.pin': '3' }],
  [
    'a new key in a section, in its own case',
    { db__pool__maxSize: '2', DB__NAME: 'n' },
    { 'db.pool.maxSize': '2', 'db.name': 'n' },
  ],
  ['a new key in place of a scalar', { port__a: 'x' }, { 'port.a': 'x' }],
  ['the twin that is spelt as its key', { port: '2', PORT: '3' }, { port: '2' }],
  ['a new key under null', { db__none__a: 'x' }, { 'db.none.a': 'x' }],
  ['nothing else', { OTHER: '1', other__a: '1', DB_NAME: 'n', _: 'x', a__proto__: '1' }, {}],
  ['no variable of the system', { PATH: '/bin', USER: 'me' }, {}],
  ['such a name as its key spells it', { PATH: '/bin', path: '/srv' }, { path: '/srv' }],
  ['no text for a section', { DB: 'postgres', db__host: 'x' }, { 'db.host': 'x' }],
  ['no clash of names that it leaves', { proxy: '1', PROXY: '2', A: '1', A__B: '2' }, {}],
])("with read: 'known', takes %s", (_, variables, values) =>
  expect(changed(variables, { read: 'known' })).toEqual(values),
)

it('refuses two variables that disagree about a known key', () => {
  expect(failure(() => load({ Port: '2', PORT: '3' }, { read: 'known' })).code).toBe('duplicate_key')
})

it('lets bind win over a known name', () => {
  expect(changed({ PORT: '2', X: '3' }, { read: 'known', bind: { port: 'X' } })).toEqual({ port: '3' })
})

it('follows the lower layers as they change, under a mount and in loadLayers too', async () => {
  const lower = source('lower', { app: {} })
  const providers = [lower, mount('app', env({ read: 'known', infer: true, env: { PORT: '2', OTHER: 'x' } }))]
  const config = await loadConfig({ providers })
  expect(config.values).toEqual({ app: {} })
  lower.layer = { app: { port: 1 } }
  await config.reload()
  expect([config.values, (await loadLayers({ providers })).values]).toEqual([
    { app: { port: 2 } },
    { app: { port: 2 } },
  ])
})

it.each([
  ['a number', { port: '02' }, { port: 2 }],
  ['a boolean', { db__ssl: '1' }, { 'db.ssl': true }],
  ['text, with no guess', { db__host: 'true', db__pin: '[1, 2]' }, { 'db.host': 'true', 'db.pin': '[1, 2]' }],
  ['a list and its items', { db__ports: '2,3' }, { 'db.ports': [2, 3] }],
  ['an added item', { db__ports__1: '2' }, { 'db.ports': [1, 2] }],
  ['a map', { db: '{"ssl":"true"}' }, { 'db.ssl': true }],
  [
    'a map from JSON over nothing',
    { db__none: '{"a":1}', db__new: '{"b":false}', db__other: '{x' },
    { 'db.none.a': 1, 'db.new.b': false, 'db.other': '{x' },
  ],
  ['nothing from null or from no value', { db__none: '1', db__new: 'true' }, { 'db.none': '1', 'db.new': true }],
])('infers %s', (_, variables, values) => expect(changed(variables, { read: 'known', infer: true })).toEqual(values))

it('infers for a prefix and for bind, and leaves a declared type alone', () => {
  const variables = { APP__PORT: '2', SSL: 'yes', APP__DB__PIN: '3' }
  const options = { prefix: 'APP', infer: true, bind: { 'db.ssl': 'SSL' } }
  expect(load(variables, options, { defaults: { db: { pin: 0 } } }).values).toMatchObject({
    port: 2,
    db: { ssl: true, pin: 3 },
  })
})

it.each([
  ['port', 'zz', 'a number'],
  ['db__ssl', 'zz', 'true or false'],
  ['db__ports', '1,zz', 'a list'],
])('refuses %s=%s, which is not %s', (name, text, expected) => {
  const { message } = failure(() => load({ [name]: text }, { read: 'known', infer: true }))
  expect(message).toContain(`expected ${expected}, like the value that it overrides (${name})`)
  expect(message).not.toContain('zz')
})
