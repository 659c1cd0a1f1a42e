import { loadConfigSync, matchName, memory } from '@varve/core'
import { env } from '@varve/provider-env'
import { fromText } from '@varve/provider-file'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { FORMATS } from '../support/formats.js'
import { failure, source } from '../support/helpers.js'
import { isMap } from '../support/model.js'
import { load, outcome } from './load.js'

const variables = (given, options) => env({ prefix: 'APP', env: given, ...options })
const values = (defaults, ...providers) => loadConfigSync({ defaults, providers }).values

describe('a key with dots', () => {
  const defaults = { db: { port: 5432, maxAge: 0 }, labels: {}, list: [{ n: 0 }], hosts: { 'example.com': 1 } }

  it.each([
    ['ini', 'db.port = 6000'],
    ['yaml', 'db.port: 6000'],
    ['json', '{"DB.PORT": 6000}'],
  ])('in %s binds to the declared path, under a variable', (format, text) => {
    const config = loadConfigSync({
      defaults,
      providers: [fromText(text, FORMATS[format]), variables({ APP__DB__PORT: '7000' })],
    })
    expect([config.get('db.port'), config.values.db.port, config.has(['db.port'])]).toEqual([7000, 7000, false])
    expect(config.explain('db.port').shadowed.map(({ value }) => Number(value))).toEqual([6000, 5432])
  })

  it.each([
    [{ 'db.max_age': '1' }, { db: { port: 5432, maxAge: 1 } }],
    [{ 'labels.app.kubernetes.io': 'x' }, { labels: { 'app.kubernetes.io': 'x' } }],
    [{ 'list.0.n': '1' }, { list: [{ n: 1 }] }],
    [{ 'hosts.example.com': '2' }, { hosts: { 'example.com': 2 } }],
    [{ hosts: { example: { com: '2' } } }, { hosts: { 'example.com': 2 } }],
    [{ 'db.port': 1, db: { port: 2 } }, { db: { port: 1, maxAge: 0 } }],
    [{ 'db.other': 1 }, { 'db.other': 1 }],
    [{ labels: { 'a.b': 1 } }, { labels: { 'a.b': 1 } }],
  ])('as in %j goes where it is declared', (layer, changed) => {
    expect(values(defaults, source('file', layer))).toEqual({ ...defaults, ...changed })
  })

  it('that is undeclared is what a variable of that path overrides', () => {
    expect(values({}, source('file', { 'db.port': 1 }), variables({ APP__DB__PORT: '2' }))).toEqual({ 'db.port': '2' })
  })

  it('is saved under its own spelling', async () => {
    const written = []
    const store = Object.assign(source('store', { 'db.port': 1 }), {
      write: async (edits) => void written.push(...edits),
    })
    await loadConfigSync({ defaults, providers: [store] }).save(store, { 'db.port': 2 })
    expect(written).toEqual([{ path: ['db.port'], value: 2 }])
  })
})

it('gives the same from get, values, flat and explain, with dotted keys', () => {
  const key = fc.constantFrom('a', 'b', 'a.b', 'b.a', 'a.b.a')
  const { layer } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.nat(9), tie('layer')),
    layer: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  }))
  const names = fc.dictionary(fc.constantFrom('APP__A', 'APP__A__B', 'APP_B_A', 'APP__A__B__A'), fc.constant('7'), {
    maxKeys: 1,
  })
  let loaded = 0
  fc.assert(
    fc.property(fc.option(layer, { freq: 2 }), fc.array(layer, { maxLength: 3 }), names, (defaults, layers, given) => {
      const providers = [...layers.map((each, index) => source(`p${index}`, each)), variables(given)]
      let config = null
      try {
        config = loadConfigSync({ defaults: defaults ?? {}, providers })
      } catch (error) {
        expect(error.code).toMatch(/^(not_a_(map|number)|duplicate_key|ambiguous_key)$/)
        return
      }
      loaded++
      const visit = (value, path) => {
        expect([config.get(path), config.explain(path).value]).toEqual([value, value])
        for (const [name, child] of isMap(value) ? Object.entries(value) : []) visit(child, [...path, name])
      }
      visit(config.values, [])
      for (const { path, value } of config.explain())
        expect([config.get(path), config.flat()[path]]).toEqual([value, value])
      // The highest layer is seen at the path that it names, however a lower one spells that.
      for (const name of Object.keys(given).filter((each) => each.includes('__'))) {
        expect(String(config.get(name.slice(5).toLowerCase().replaceAll('__', '.')))).toBe('7')
      }
    }),
  )
  expect(loaded).toBeGreaterThan(150)
})

describe('over an undeclared list', () => {
  const shards = [{ host: 'a' }, { host: 'b', maxConn: 1 }]
  const over = (given, list = shards) => values({}, memory({ shards: list }), variables(given))

  it.each([
    [{ APP_SHARDS_2_HOST: 'x', APP_SHARDS_2_MAX_CONN: '2' }, { shards: [...shards, { host: 'x', maxConn: '2' }] }],
    [{ APP_SHARDS_2_NEW_KEY: 'x' }, { shards: [...shards, { new_key: 'x' }] }],
    [{ APP_SHARDS_COUNT: '3' }, { shards, shards_count: '3' }],
  ])('%j keeps the list', (given, expected) => expect(over(given)).toEqual(expected))

  it('starts an empty list', () => expect(over({ APP_SHARDS_0_HOST: 'x' }, [])).toEqual({ shards: [{ host: 'x' }] }))

  it('refuses a gap', () => expect(failure(() => over({ APP_SHARDS_5_HOST: 'x' })).code).toBe('index_gap'))
})

describe('in a record of sections', () => {
  const server = z.object({
    host: z.string(),
    port: z.int(),
    tls: z.object({ port: z.int(), cert: z.string() }).partial(),
  })
  const schema = z.object({ s: z.record(z.string(), server.partial()) })

  it.each([
    ['_S__WEB_HOST__PORT', {}, { web_host: { port: 1 } }],
    ['_S__WEB_HOST__PORT', { web: { host: 'h' } }, { web: { host: 'h' }, web_host: { port: 1 } }],
    ['_S__WEB_TLS__PORT', {}, { web_tls: { port: 1 } }],
    ['_S__WEB_TLS__CERT', {}, { web: { tls: { cert: '1' } } }],
    ['S_WEB_HOST_PORT', {}, { web_host: { port: 1 } }],
  ])('APP_%s names its entry', (name, s, expected) =>
    expect(load(schema, { data: { s }, [name]: '1' }).values.s).toEqual(expected),
  )
})

it.each([
  ['record', z.record(z.enum(['HIGH', 'LOW']), z.int()), { _Q__HIGH: '1', Q_LOW: '2' }, { HIGH: 1, LOW: 2 }],
  ['partialRecord', z.partialRecord(z.enum(['HIGH', 'LOW']), z.int()), { _Q__HIGH: '1' }, { HIGH: 1 }],
])('binds to the listed keys of a %s', (_, q, given, expected) => {
  expect(outcome(z.object({ q }), given)).toEqual({ values: { q: expected } })
})

it('does not tell a user to set a variable that is set', () => {
  const schema = z.record(z.string(), z.string()).refine((all) => all.KEY, { path: ['KEY'], message: 'needed' })
  expect(outcome(schema, { _KEY: 'x' }).refused).toEqual(['KEY: missing; needed; set --key'])
})

describe('with no prefix', () => {
  const read = (defaults, given) => values(defaults, env({ env: given }))

  it('reads JSON for a section, and no other text', () => {
    const defaults = { storage: { type: 'disk', size: 1 }, user: { name: 'n' } }
    expect(read(defaults, { STORAGE: '{"type":"s3"}', USER: 'me' })).toEqual({
      ...defaults,
      storage: { type: 's3', size: 1 },
    })
    expect(failure(() => read(defaults, { STORAGE: '{"type":' })).code).toBe('not_a_map')
  })

  it.each([
    [{ NO_PROXY: '' }, { NO_PROXY: 'upper' }],
    [{ no_proxy: '' }, { no_proxy: 'lower' }],
    [
      { no_proxy: '', NO_PROXY: '' },
      { no_proxy: 'lower', NO_PROXY: 'upper' },
    ],
  ])('gives %j the variable that is spelt as it is', (defaults, expected) => {
    expect(read(defaults, { NO_PROXY: 'upper', no_proxy: 'lower' })).toEqual(expected)
  })

  it('refuses two variables that differ if neither is spelt as the key is', () => {
    expect(failure(() => read({ noProxy: '' }, { NO_PROXY: 'upper', no_proxy: 'lower' })).code).toBe('duplicate_key')
  })
})

it.each([
  ['APP_DB_PASSWORD', '[s3cr,et]', '[s3cr,et]'],
  ['APP_DB_PASSWORD', 'TRUE', 'TRUE'],
  ['APP_API_TOKEN', 'a,b', 'a,b'],
  ['APP_PIN', '[1,2]', '[1,2]'],
  ['APP_RENEW_TOKEN', 'false', false],
  ['APP_REQUIRE_PASSWORD', 'false', false],
])('guesses nothing about a secret: %s=%s', (name, text, value) => {
  const config = loadConfigSync({ secrets: ['pin'], providers: [variables({ [name]: text }, { lists: 'commas' })] })
  expect(Object.values(config.values)).toEqual([value])
})

it.each([28, 99, 5000])('looks at each part of an ambiguous name of %d only a few times', (parts) => {
  let looks = 0
  const fields = new Map()
  const shape = {
    types: ['object'],
    get fields() {
      looks++
      return fields
    },
  }
  fields.set('a', shape).set('aA', shape)
  const { paths } = matchName([Array(parts).fill('a').join('_')], shape)
  expect([paths.length <= 8, looks < 500 * parts]).toEqual([true, true])
})

describe('messages', () => {
  const schema = z.object({ port: z.int(), min: z.int(), max: z.int(), name: z.string() }).partial()

  it('name Kubernetes service links', () => {
    expect(outcome(schema, { PORT: 'tcp://10.0.0.1:80' }).refused).toEqual([
      expect.stringMatching(/Kubernetes service links.* \(APP_PORT\)$/),
    ])
  })

  it('take two swapped letters for one slip', () => {
    expect(load(schema, { MXA: '1' }).warnings[0].message).toContain('did you mean max?')
  })

  it('say that a key has nothing after it', () => {
    const loading = () => loadConfigSync({ schema, providers: [fromText('name:', FORMATS.yaml)] })
    expect(failure(loading).issues[0].message).toMatch(/found nothing \(text:1:\d+\)$/)
  })

  it.each([
    [{}, {}, ['prot']],
    [{ PORT: '1' }, {}, ['prot']],
    [{}, { unknownKeys: 'allow' }, []],
  ])('warn once of a bound path that the schema lacks', (given, options, paths) => {
    const providers = [env({ env: given, bind: { prot: 'PORT', MAX: 'MOST' } })]
    expect(loadConfigSync({ schema, providers, onWarning() {}, ...options }).warnings.map(({ path }) => path)).toEqual(
      paths,
    )
  })
})

it('reads a dotted name in properties as one key of a record of text', () => {
  const schema = z.object({ level: z.record(z.string(), z.string()) })
  const providers = [
    memory({ level: { 'org.web': 'INFO' } }),
    fromText('level.org.web=DEBUG\nlevel.root=WARN', FORMATS.properties),
  ]
  expect(loadConfigSync({ schema, providers }).values).toEqual({ level: { 'org.web': 'DEBUG', root: 'WARN' } })
})
