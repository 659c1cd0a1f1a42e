import { readFileSync } from 'node:fs'
import { changeLayers, interpolate, loadConfig, loadConfigSync, memory, mount, remap, tolerant } from '@varve/core'
import { env } from '@varve/provider-env'
import { file } from '@varve/provider-file'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { failure, scratch, source, watched } from '../support/helpers.js'

async function open(name, text, options = {}, wrap = (provider) => provider) {
  const path = scratch({ [name]: text })(name)
  const provider = wrap(file(path))
  const config = await loadConfig({ ...options, providers: [provider] })
  return { config, save: (values) => config.save(provider, values), text: () => readFileSync(path, 'utf8') }
}

function store() {
  const provider = { name: 'store', unnamed: true, layer: {}, load: () => provider.layer }
  provider.write = async ([{ path, value }]) => {
    provider.layer = { [path[0]]: value }
  }
  return provider
}

it('saves to a provider inside a wrapper, and not to another of its name', async () => {
  const [first, second] = [store(), store()]
  const config = await loadConfig({ providers: [first, tolerant(second)] })
  await config.save(second, { a: 1 })
  expect([first.layer, second.layer]).toEqual([{}, { a: 1 }])
  expect((await failure(config.save(store(), { a: 2 }))).code).toBe('unknown_provider')
})

it('refuses to choose between two wrappers of one provider', async () => {
  const shared = store()
  const config = await loadConfig({ providers: [mount('a', shared), mount('b', shared)] })
  expect((await failure(config.save(shared, { 'b.x': 1 }))).message).toContain('store or store#2')
})

const moved = (provider) => remap(provider, { port: 'db.port' })
const renamed = (provider) => changeLayers(provider, (root) => root.derive('map').set('db', root))

it.each([
  ['a key that remap moves away', moved, { port: 2 }],
  ['a section that remap moves a key into', moved, { db: undefined }],
  ['a delete that a wrapper would take for another key', renamed, { port: undefined }],
  ['a key that a wrapper moves by itself', renamed, { port: 2 }],
])('refuses %s', async (_, wrap, values) => {
  const { save, text } = await open('a.yaml', 'port: 1\n', {}, wrap)
  expect([(await failure(save(values))).code, text()]).toEqual(['cannot_save', 'port: 1\n'])
})

it.each([
  ['port: 1\n', 'port: 2\n'],
  ['db:\n  port: 1\n', 'db:\n  port: 2\n'],
])('saves through remap to the line of %j that gives the value', async (before, after) => {
  const { save, text } = await open('a.yaml', before, {}, moved)
  await save({ 'db.port': 2 })
  expect(text()).toBe(after)
})

it.each([
  [{ 'l.1': 'x' }, ['a', 'x', 'c']],
  [{ 'l.2': undefined }, ['a', 'b']],
  [{ 'l.0': undefined }, 'cannot_save'],
])('counts the index of %j in the whole of an appended list', async (values, expected) => {
  const { config, save } = await open('a.yaml', 'l: [b, c]\n', { defaults: { l: ['a'] }, merge: { l: 'append' } })
  expect(
    await save(values).then(
      () => config.values.l,
      ({ code }) => code,
    ),
  ).toEqual(expected)
})

it.each([
  ['a section with a key that is aliased out of it', 'db: { old: 1, port: 1 }\n', { db: undefined }],
  ['a key under a reference', 'a: { x: 1, y: 2 }\nb: ${config:a}\n', { 'b.x': 5 }],
])('refuses to lose other values with %s', async (_, before, values) => {
  const { save, text } = await open('a.yaml', before, { aliases: { 'db.old': 'x' } }, interpolate)
  expect([(await failure(save(values))).code, text()]).toEqual(['cannot_save', before])
})

it.each([
  ['a.yaml', 'database: { host: a }\ndb: { port: 1 }\nother: x\n'],
  ['a.ini', 'other = x\n[DB]\nhost = a\n[db]\nport = 1\n'],
])('deletes every spelling of a section in %s', async (name, before) => {
  const schema = z.object({ other: z.string(), db: z.object({ host: z.string(), port: z.number() }).optional() })
  const { config, save } = await open(name, before, { schema, aliases: { database: 'db' } })
  await save({ db: undefined })
  expect(config.values).toEqual({ other: 'x' })
})

it('saves the values as they were at the call', async () => {
  const { config, save } = await open('a.json', '{}')
  const values = { a: { list: [1] } }
  const saving = save(values)
  values.a.list.push(2)
  delete values.a
  await saving
  expect(config.values).toEqual({ a: { list: [1] } })
})

it.each([
  ['a.ini', '[HTTP]\nhost = h\n[http]\nport = 1\n', { 'http.port': 2 }],
  ['a.ini', '[http]\nhost = h\n[HTTP]\nport = 1\n', { 'http.port': 2 }],
  ['a.yaml', 'Http: { tls: { a: x } }\nhttp: { tls: { b: 1 } }\n', { 'http.tls.b': 2 }],
  ['a.yaml', 'max_conn: 1\n', { max_conn: 2 }],
  ['a.yaml', 'max_conn: 1\n', { 'MAX-CONN': 2 }],
  ['a.yaml', 'http:\n  port: 1\n', { HTTP: { Port: 2 } }],
])('changes the one line of %s %j for %j', async (name, before, values) => {
  const defaults = { maxConn: 0, http: { host: '', port: 0, tls: { a: '', b: 0 } } }
  const { save, text } = await open(name, before, { defaults })
  await save(values)
  expect(text()).toBe(before.replace('1', '2'))
})

it('merges a map into the defaults, and replaces earlier overrides with one', () => {
  const config = loadConfigSync({ defaults: { db: { host: 'h', port: 1 } } })
  config.setDefault('db', { port: 2 })
  config.setDefault('db', {})
  expect(config.values.db).toEqual({ host: 'h', port: 2 })
  config.set('db.host', 'set')
  config.set('db', { port: 3 })
  expect(config.values.db).toEqual({ host: 'h', port: 3 })
})

it('keeps the first value of a restart key whose default is random', async () => {
  const random = z.string().default(() => crypto.randomUUID())
  const schema = z.object({ node: z.object({ id: random }), port: z.number().default(1), other: z.number().default(1) })
  const config = await loadConfig({ schema, restart: ['node', 'port'], onWarning() {} })
  const { id } = config.values.node
  const readings = () => [
    config.values.node.id,
    config.string('node.id'),
    config.explain('node.id').value,
    config.copy().node.id,
  ]
  for (const key of ['other', 'port']) {
    config.set(key, 2)
    await config.reload()
    expect(readings()).toEqual(Array(4).fill(id))
  }
  expect(config.status().pending.map(({ path }) => path)).toEqual(['port'])
})

it.each(['one after the other', 'together'])(
  'gives each provider its own reason when they are refused %s',
  async (when) => {
    const providers = [source('a', {}), source('b', {})]
    const { config, errors } = await watched(loadConfig, { defaults: { a: 1, b: 1 }, providers })
    for (const [index, provider] of providers.entries()) {
      provider.layer = { [provider.name]: 'x' }
      if (when === 'together') continue
      provider.events.changed()
      await expect.poll(() => errors.length).toBe(index + 1)
    }
    if (when === 'together') await failure(config.reload())
    expect(config.status().providers.map(({ issues }) => issues.map(({ path }) => path))).toEqual([['a'], ['b']])
  },
)

it.each([
  ['memory', () => memory({ log: 'on', 'log:level': 'debug' })],
  ['variables', () => env({ prefix: 'A', env: { A_LOG: 'on', A_LOG__LEVEL: 'debug' } })],
  ['properties', () => file(scratch({ 'a.properties': 'log=on\nlog.level=debug' })('a.properties'))],
])('reads a key beside its own prefix from %s under another delimiter', async (_, provider) => {
  const config = await loadConfig({ delimiter: ':', providers: [provider()] })
  expect([config.get('log'), config.get('log:level')]).toEqual(['on', 'debug'])
})

it.each([
  ['a.properties', 'log=on\nlog.level=1\n'],
  ['.env', 'LOG=on\nLOG__LEVEL=1\n'],
])('saves such a key to %s', async (name, before) => {
  const { save, text } = await open(name, before, { delimiter: ':' })
  await save({ 'log:level': 2 })
  expect(text()).toBe(before.replace('1', '2'))
})
