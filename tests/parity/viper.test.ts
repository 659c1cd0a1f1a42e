import { readFileSync } from 'node:fs'
import { decode, loadConfig, loadConfigSync, memory } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { consul } from '@varve/provider-consul'
import { env } from '@varve/provider-env'
import { file, findFile, fromText, writeConfig } from '@varve/provider-file'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { startStandIn } from '../remote/consul-stand-in.js'
import { failure, put, scratch, watched } from '../support/helpers.js'

const of = (...layers) =>
  loadConfigSync({ providers: layers.map((layer, index) => ({ name: `p${index}`, load: () => layer })) })

// Watching etcd is in ../remote.
it('layers set, flags, env, file, store and defaults, and watches the file and the store', async () => {
  const store = await startStandIn()
  await store.put('app/a', 'store')
  const path = scratch({ 'a.yaml': 'a: file' })('a.yaml')
  const providers = [
    consul({ address: store.address, prefix: 'app', env: {} }),
    file(path),
    env({ env: { A: 'env' } }),
    cli({ argv: ['--a=flag'] }),
  ]
  const { config, events, reaches } = await watched(loadConfig, { defaults: { a: 'default' }, providers })
  config.set('a', 'set')
  expect(config.explain('a').shadowed.map(({ value }) => value)).toEqual(['flag', 'env', 'file', 'store', 'default'])
  put(path, 'b: 1')
  await store.put('app/c', '2')
  await reaches({ a: 'set', b: 1, c: '2' })
  expect(events).toHaveLength(3)
})

it.each([
  ['json', '{"a": "b"}'],
  ...['yaml', 'yml'].map((format) => [format, 'a: b']),
  ...['toml', 'hcl'].map((format) => [format, 'a = "b"']),
  ...['ini', 'properties', 'props', 'prop', 'dotenv', 'env'].map((format) => [format, 'a=b']),
])('reads %s by extension, by name, and from a buffer', async (format, text) => {
  const at = scratch({ [`a.${format}`]: text, rc: text })
  for (const provider of [file(at(`a.${format}`)), file(at('rc'), { format }), fromText(Buffer.from(text), format)]) {
    expect((await loadConfig({ providers: [provider] })).values).toEqual({ a: 'b' })
  }
})

it('searches paths in order, tells not found from broken, and says which file it used', async () => {
  const at = scratch({ 'two/app.toml': 'a = 2', 'three/app.json': '{' })
  const search = (...folders) => findFile({ name: 'app', paths: folders.map((folder) => at(folder)) })
  const provider = search('one', 'two', 'three')
  expect([(await loadConfig({ providers: [provider] })).values, provider.found()]).toEqual([
    { a: 2 },
    at('two/app.toml'),
  ])
  expect((await failure(loadConfig({ providers: [search('one')] }))).code).toBe('file_not_found')
  expect((await failure(loadConfig({ providers: [search('three', 'two')] }))).code).toBe('syntax')
})

it('writes, writes as, and refuses to overwrite', async () => {
  const at = scratch({ 'a.toml': 'a = 1\n' })
  const config = await loadConfig({ defaults: { b: 0 }, providers: [file(at('a.toml'), { name: 'f' })] })
  await config.save('f', { a: 2 })
  await writeConfig(config, at('b.yaml'))
  config.set('a', 3)
  expect((await failure(writeConfig(config, at('b.yaml')))).code).toBe('file_exists')
  expect([readFileSync(at('a.toml'), 'utf8'), readFileSync(at('b.yaml'), 'utf8')]).toEqual(['a = 2\n', 'b: 0\na: 2\n'])
  await config.commit('f')
  await writeConfig(config, at('b.yaml'), { overwrite: true })
  expect([readFileSync(at('a.toml'), 'utf8'), readFileSync(at('b.yaml'), 'utf8')]).toEqual(['a = 3\n', 'b: 0\na: 3\n'])
})

it.each(['loud', 'verbose'])('reads a value set as %s by both names', (name) => {
  const config = loadConfigSync({ aliases: { loud: 'verbose' } })
  config.set(name, true)
  expect([config.get('loud'), config.get('verbose')]).toEqual([true, true])
})

it('binds prefixed and bound variables, and takes empty as unset unless allowed', () => {
  const options = { prefix: 'VIPER', bind: { id: 'ID' }, env: { VIPER_USER_SECRET_KEY: 'k', ID: '13', VIPER_NAME: '' } }
  const load = (more) =>
    loadConfigSync({ providers: [memory({ user: { 'secret-key': '' }, name: 'n' }), env({ ...options, ...more })] })
      .values
  expect([load(), load({ allowEmpty: true }).name]).toEqual([{ user: { 'secret-key': 'k' }, name: 'n', id: '13' }, ''])
})

it('hides a subtree under a scalar', () => {
  const config = of({ datastore: { metric: { host: 'h' } } })
  config.set('datastore.metric', 'off')
  expect([config.get('datastore.metric.host'), config.get('datastore')]).toEqual([undefined, { metric: 'off' }])
})

it('lets a literal key win over nesting', () => {
  expect(
    of({ 'datastore.metric.host': 'literal', datastore: { metric: { host: 'nested' } } }).get('datastore.metric.host'),
  ).toBe('literal')
})

it('takes another delimiter', () => {
  const config = loadConfigSync({ delimiter: '::' })
  config.setDefault('chart::values', { ingress: { 'traefik.frontend.rule/type': 'PathPrefix' } })
  expect(config.flat()).toEqual({ 'chart::values::ingress::traefik.frontend.rule/type': 'PathPrefix' })
})

it('reads and decodes a subtree', () => {
  const config = of({ app: { cache1: { 'max-items': '100' } } })
  expect([
    config.sub('app.cache1').int('max-items'),
    decode(config, 'app.cache1', z.object({ maxItems: z.number() })),
  ]).toEqual([100, { maxItems: 100 }])
  expect(decode(config, '', z.object({ app: z.looseObject({}) }))).toEqual(config.values)
})

it('has every getter', () => {
  const config = of({ b: 'on', i: '1', f: '1.5', s: 2, l: ['1', 2], m: { k: 1 }, t: '2026-01-02', d: '1m' })
  expect([
    config.bool('b'),
    config.int('i'),
    config.float('f'),
    config.string('s'),
    config.list('l', 'int'),
    config.list('l', 'string'),
    config.map('m', 'string'),
    config.date('t'),
    config.duration('d'),
    config.has('x'),
    config.keys().length,
  ]).toEqual([true, 1, 1.5, '2', [1, 2], ['1', '2'], { k: '1' }, new Date('2026-01-02'), 60_000, false, 8])
})
