import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { test } from 'node:test'
import {
  type Config,
  ConfigError,
  type ConfigOptions,
  type Issue,
  type Limits,
  type LoadOptions,
  loadConfig,
  loadConfigSync,
  memory,
  type ValuesOf,
} from '@varve/core'
import { param, parameters } from '@varve/schema'
import { Board, boardProvider } from './support/board.js'
import { sameType } from './support/same-type.js'
import { until } from './support/until.js'

test('defaults declare the types, and later providers win', async () => {
  const defaults = { port: 80, host: 'a', debug: false }
  type Values = ValuesOf<undefined, typeof defaults>
  sameType<Values, { port: number; host: string; debug: boolean }>(true)
  const options: LoadOptions<undefined, typeof defaults, '.', Record<never, string>> = {
    defaults,
    providers: [memory({ port: '81', host: 'b' }), memory({ host: 'c' })],
  }
  const configs: Config<Values>[] = [await loadConfig(options), loadConfigSync(options)]
  for (const config of configs) assert.deepEqual(config.values, { port: 81, host: 'c', debug: false })
})

test('no option is required', async () => {
  assert.deepEqual([(await loadConfig()).values, loadConfigSync().values], [{}, {}])
})

test('a synchronous load refuses an asynchronous provider', () => {
  assert.throws(() => loadConfigSync({ providers: [{ name: 'slow', load: async () => ({}) }] }), { code: 'async' })
})

test('the delimiter and aliases apply to sources and to reads', () => {
  const config = loadConfigSync({
    defaults: { db: { port: 1 } },
    delimiter: '/',
    aliases: { database: 'db' },
    providers: [memory({ database: { port: '2' } })],
  })
  const port = config.get('database/port')
  sameType<typeof port, number>(true)
  assert.deepEqual([port, config.get('db/port')], [2, 2])
})

test('merge rules apply by path', () => {
  const merge: ConfigOptions['merge'] = { tags: 'append', db: 'replace' }
  const providers = [memory({ tags: ['a'], db: { host: 'h' } }), memory({ tags: ['b'], db: { port: 1 } })]
  assert.deepEqual(loadConfigSync({ merge, providers }).values, { tags: ['a', 'b'], db: { port: 1 } })
})

test('secrets are readable, but not printed', () => {
  const pin = randomUUID()
  const config = loadConfigSync({ secrets: ['*.pin'], providers: [memory({ card: { pin, holder: 'shop' } })] })
  assert.equal(config.get('card.pin'), pin)
  assert.deepEqual(config.toJSON(), { card: { pin: '[redacted]', holder: 'shop' } })
})

test('a limit can be set alone', () => {
  const limits: Partial<Limits> = { depth: 2 }
  const providers = [memory({ a: { b: { c: { d: 1 } } } })]
  assert.throws(() => loadConfigSync({ limits, providers }), { code: 'limit_exceeded' })
})

test('an unknown key is a warning, an error or allowed', () => {
  const warnings: Issue[] = []
  const options = {
    schema: parameters({ port: param.port() }),
    providers: [memory({ port: 1, other: 2 })],
    onWarning: (warning: Issue) => void warnings.push(warning),
  }
  const warned = loadConfigSync({ ...options, unknownKeys: 'warn' })
  assert.deepEqual(
    warnings.map(({ code, path }) => [code, path]),
    [['unknown_key', 'other']],
  )
  assert.deepEqual(warned.warnings, warnings)
  assert.throws(() => loadConfigSync({ ...options, unknownKeys: 'error' }), { code: 'unknown_key' })
  assert.deepEqual(loadConfigSync({ ...options, unknownKeys: 'allow' }).values, { port: 1, other: 2 })
})

test('a check of the whole can refuse it', async () => {
  const loading = loadConfig({
    defaults: { min: 5, max: 1 },
    validate({ min, max }) {
      if (min > max) throw new Error('min is over max')
    },
  })
  await assert.rejects(loading, (error) => error instanceof ConfigError && error.code === 'invalid_config')
})

test('a watch applies good changes, reports bad ones, and ends with its signal', async () => {
  const board = new Board('port -> 1\n')
  const controller = new AbortController()
  const errors: ConfigError[] = []
  const config = await loadConfig({
    defaults: { port: 0 },
    providers: [boardProvider(board)],
    watch: true,
    signal: controller.signal,
    onError: (error) => errors.push(error),
  })
  board.post('port -> "x"\n')
  await until(() => errors.some(({ code }) => code === 'not_a_number'))
  assert.equal(config.get('port'), 1)
  board.emit('trouble', new Error('the line is down'))
  await until(() => errors.some(({ code }) => code === 'provider_failed'))
  board.post('port -> 2\n')
  await until(() => config.get('port') === 2)

  controller.abort()
  await until(() => board.listenerCount('update') === 0)
  await assert.rejects(config.reload(), { code: 'closed' })
})
