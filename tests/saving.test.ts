import { readFileSync } from 'node:fs'
import { interpolate, loadConfig, memory } from '@varve/core'
import { file, fromText } from '@varve/provider-file'
import { describe, expect, it } from 'vitest'
import { failure, put, scratch } from './support/helpers.js'

async function open(name, text, options, wrap = (provider) => provider) {
  const path = scratch({ [name]: text })(name)
  const provider = wrap(file(path))
  const config = await loadConfig({ ...options, providers: [...(options?.providers ?? []), provider] })
  return { path, config, save: (values) => config.save(provider, values), text: () => readFileSync(path, 'utf8') }
}

it.each([
  ['a.yaml', 'max_conn: 1\n', 'max_conn: 2\n'],
  ['a.ini', 'MAX-CONN = 1\n', 'MAX-CONN = 2\n'],
  ['a.env', 'MAXCONN=1\n', 'MAXCONN=2\n'],
])('edits a key that was added to %s by hand since the load', async (name, added, expected) => {
  const { path, save, text } = await open(name, '', { defaults: { maxConn: 0 } })
  put(path, added)
  await save({ maxConn: 2 })
  expect(text()).toBe(expected)
})

it('keeps the entries of a .env section when a value is saved under its name', async () => {
  const { save, text } = await open('.env', 'DB__HOST=h\nDB__PORT=1\n')
  await save({ db: 'x' })
  expect(text().split('\n').sort()).toEqual(['', 'DB=x', 'DB__HOST=h', 'DB__PORT=1'])
})

it('saves through a wrapper that spreads the provider and changes its layer', async () => {
  const validate = ({ port }) => expect(port).toBe(80)
  const renaming = (inner) => ({
    ...inner,
    load: async (context) => (await inner.load(context)).clone().set('port', 80),
  })
  const { save, text } = await open('a.yaml', 'n: 1\n', { validate }, renaming)
  await save({ n: 2 })
  expect(text()).toBe('n: 2\n')
})

describe('under interpolate, .env', () => {
  const expanding = (provider) => interpolate(provider, { env: { H: 'h' } })

  it('is literal in single quotes', async () => {
    const { config } = await open('.env', "A='${H}'\nB=\"${H}\"\nC=${A}\nD='${'", {}, expanding)
    expect(config.values).toEqual({ a: '${H}', b: 'h', c: '${H}', d: '${' })
  })

  it.each(['', 'A="x"\n', "A='x'\n"])('gives back a saved reference, over %j', async (old) => {
    const { config, save } = await open('.env', old, {}, expanding)
    await save({ a: '${H}' })
    expect(config.values).toEqual({ a: '${H}' })
  })
})

describe('an index in brackets in properties', () => {
  const TEXT = 's[0].h=a\ns[1].h=b\ns[1].extra=c\n'
  const items = [
    { h: 'a', n: 1 },
    { h: 'b', extra: 'c' },
  ]

  it.each([
    ['a declared list', { defaults: { s: [{ h: '', n: 1 }] } }, { s: items }],
    ['a list below', { providers: [memory({ s: [{ h: '', n: 1 }] })] }, { s: items }],
    ['no list', {}, { 's[0]': { h: 'a' }, 's[1]': { h: 'b', extra: 'c' } }],
  ])('over %s', async (_, options, values) =>
    expect((await open('a.properties', TEXT, options)).config.values).toEqual(values),
  )

  it('is saved as it is written', async () => {
    const { save, text } = await open('a.properties', TEXT, { defaults: { s: [] } })
    await save({ 's.1.h': 'x' })
    expect(text()).toBe(TEXT.replace('=b', '=x'))
  })

  it('may leave no gap', async () => {
    expect(
      (await failure(loadConfig({ defaults: { s: [] }, providers: [fromText('s[2]=x', 'properties')] }))).code,
    ).toBe('index_gap')
  })
})

it('keeps the spelling and the comments of the items in a list that is saved whole', async () => {
  const old = 'l:\n  - name: a\n    max_age: 1 # A\n'
  const { config, save, text } = await open('a.yaml', old, { defaults: { l: [{ name: '', maxAge: 0 }] } })
  await save({ l: [...config.values.l, { name: 'b', maxAge: 2 }] })
  expect(text()).toBe(`${old}  - name: b\n    max_age: 2\n`)
})

it.each([
  ['db.host: a\ndb:\n  host: b\n', 'n', 'n'],
  ['db.host: a\ndb:\n  host: b\n', undefined, ''],
  ['db:\n  HOST: a\n  host: a\n', undefined, ''],
])('takes effect on %j, which has the key twice', async (old, value, host) => {
  const { config, save } = await open('a.yaml', old, { defaults: { db: { host: '' } } })
  await save({ 'db.host': value })
  expect(config.values.db.host).toBe(host)
})

describe('under a key with a dot in it', () => {
  const LIST = '{"a.b":[{"x":1,"y":1},{"x":2}]}'

  it.each([
    [LIST, { 'a.b.1.z': 3, 'a.b.0.x': undefined }, { 'a.b': [{ y: 1 }, { x: 2, z: 3 }] }],
    [LIST, { 'a.b.0': undefined, 'a.b.1.z': 3 }, { 'a.b': [{ x: 2, z: 3 }] }],
    [LIST, { 'a.b.2': { q: 1 }, 'a.b.0.x': 5 }, { 'a.b': [{ x: 5, y: 1 }, { x: 2 }, { q: 1 }] }],
    ['{"m":{"a.b":{"c.d":[1]}}}', { 'm.a.b.c.d.1': 3, 'm.a.b.c.d.0': 2 }, { m: { 'a.b': { 'c.d': [2, 3] } } }],
    ['{"a.b":{"x":1}}', { 'a.b.y.z': 2, 'a.b.x': undefined }, { 'a.b': { y: { z: 2 } } }],
  ])('saves new keys beside other edits: %s, %j', async (old, values, expected) => {
    const { save, text } = await open('a.json', old)
    await save(values)
    expect(JSON.parse(text())).toEqual(expected)
  })

  it('refuses a new key in a list that someone else has changed', async () => {
    const { path, save } = await open('a.json', LIST)
    put(path, '{"a.b":[{"x":2},{"x":3}]}')
    expect((await failure(save({ 'a.b.1.z': 3 }))).code).toBe('conflict')
  })

  it('sets a new key where a save would put it', async () => {
    const { config } = await open('a.json', '{"a.b":{"x":1}}')
    config.set('a.b.y', 2)
    expect(config.values).toEqual({ 'a.b': { x: 1, y: 2 } })
  })
})

it('refuses an edit by index to a list that someone else has changed', async () => {
  const { path, config, save, text } = await open('a.yaml', 'l: [a, b, c]\n')
  put(path, 'l: [b, c]\n')
  expect([(await failure(save({ 'l.1': undefined }))).code, text()]).toEqual(['conflict', 'l: [b, c]\n'])
  await config.reload()
  await save({ 'l.0': undefined })
  expect(text()).toBe('l: [c]\n')
})
