import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { test } from 'node:test'
import {
  type Definition,
  type DefinitionContext,
  defineConfig,
  loadConfig,
  loadConfigSync,
  memory,
  type Provider,
  polled,
  type SchemaContext,
  type StandardSchema,
  type Status,
} from '@varve/core'
import { described } from '@varve/schema'
import { sameType } from '../../1.0.0/program/support/same-type.js'
import { until } from '../../1.0.0/program/support/until.js'

const anything: StandardSchema = { '~standard': { version: 1, vendor: 'plugin', validate: (value) => ({ value }) } }

const PROFILES: [behaviour: string, profile: string | undefined, context: DefinitionContext, stage: string][] = [
  ['the first profile is the default', undefined, {}, 'test'],
  ['an empty profile counts as none', '', {}, 'test'],
  ['a definition chooses its profile', 'live', {}, 'live'],
  ['a load overrides that choice', 'live', { profile: 'test' }, 'test'],
]

for (const [behaviour, chosen, context, stage] of PROFILES) {
  test(behaviour, async () => {
    const definition = defineConfig(({ profile }) => ({ defaults: { stage: profile } }), {
      profiles: ['test', 'live'],
      profile: chosen,
    })
    const configs = [
      await definition.load(context),
      definition.loadSync(context),
      loadConfigSync(definition.options(context)),
    ]
    for (const config of configs) assert.equal(config.values.stage, stage)
  })
}

test('a definition types its profile and its values, and refuses another profile', () => {
  const definition = defineConfig(
    ({ profile }) => {
      sameType<typeof profile, 'test' | 'live'>(true)
      return { defaults: { port: 1 } }
    },
    { profiles: ['test', 'live'] },
  )
  const { port } = definition.loadSync().values
  sameType<typeof port, number>(true)
  const general: Definition<object, unknown> = definition
  assert.deepEqual(general.profiles, ['test', 'live'])
  assert.throws(() => general.options({ profile: 'other' }), { name: 'ConfigError' })
})

test('a copy is deep, mutable and typed', () => {
  const config = loadConfigSync({ defaults: { db: { hosts: ['a'] } } })
  const whole = config.copy()
  const db = config.copy('db')
  sameType<typeof db.hosts, string[]>(true)
  whole.db.hosts = []
  db.hosts.push('b')
  assert.deepEqual([db.hosts, config.values.db.hosts], [['a', 'b'], ['a']])
})

test('a key that only looks secret can be shown', () => {
  const token = randomUUID()
  const config = loadConfigSync({
    notSecret: ['csrf.token'],
    providers: [memory({ csrf: { token }, api: { token: randomUUID() } })],
  })
  assert.deepEqual([config.explain('csrf.token').value, config.explain('api.token').value], [token, '[redacted]'])
})

for (const [optionalSections, values] of [
  ['fill', { tls: { port: 443 } }],
  ['omit', {}],
] as const) {
  test(`an optional section that nothing sets, with ${optionalSections}`, () => {
    const tls = { type: 'object', properties: { port: { type: 'integer', default: 443 } } }
    const withDefaults: StandardSchema = {
      '~standard': {
        ...anything['~standard'],
        validate: (value) => ({ value: 'tls' in (value as object) ? { tls: { port: 443 } } : {} }),
      },
    }
    const schema = described(withDefaults, { type: 'object', properties: { tls } })
    assert.deepEqual(loadConfigSync({ schema, optionalSections }).values, values)
  })
}

test('a schema is given the working folder', () => {
  const schema: StandardSchema = {
    '~standard': {
      ...anything['~standard'],
      validate(_, options) {
        const context = options?.libraryOptions?.varve as SchemaContext | undefined
        return { value: { folder: context?.cwd } }
      },
    },
  }
  assert.equal(loadConfigSync({ schema, onWarning() {} }).get('folder'), process.cwd())
})

test('a key that needs a restart keeps its value, and is pending', async () => {
  let values = { port: 1, level: 'info' }
  const config = await loadConfig({
    providers: [{ name: 'mine', load: () => values }],
    restart: ['port'],
    onWarning() {},
  })
  values = { port: 2, level: 'debug' }
  await config.reload()
  const status: Status = config.status()
  assert.deepEqual(config.values, { port: 1, level: 'debug' })
  assert.deepEqual(
    status.pending.map(({ path, running, next, origin }) => [path, running, next, origin.provider]),
    [['port', 1, 2, 'mine']],
  )
})

const STATES: [state: string, load: Provider['load'], code?: string][] = [
  ['applied', () => ({ port: 2 })],
  ['refused', () => ({ port: 'many' }), 'not_a_number'],
  ['failing', () => Promise.reject(new Error('down')), 'provider_failed'],
]

for (const [expected, next, code] of STATES) {
  test(`the status tells that a provider is ${expected}`, async () => {
    let load: Provider['load'] = () => ({ port: 1 })
    const config = await loadConfig({
      defaults: { port: 0 },
      providers: [{ name: 'mine', load: (context) => load(context) }],
    })
    load = next
    await config.reload().catch(() => {})
    const provider = config.status().providers.find(({ name }) => name === 'mine')
    assert.equal(provider?.state, expected)
    if (code) assert.equal(provider?.issues[0].code, code)
  })
}

test('a provider that cannot be watched is polled', async (t) => {
  let port = 1
  const config = await loadConfig({ providers: [polled({ name: 'mine', load: () => ({ port }) }, 10)], watch: true })
  t.after(() => config.close())
  port = 2
  await until(() => config.get('port') === 2)
})
