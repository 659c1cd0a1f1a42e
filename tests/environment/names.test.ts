import { loadConfigSync, memory, mount } from '@varve/core'
import { env } from '@varve/provider-env'
import { describe, expect, it } from 'vitest'
import { failure } from '../support/helpers.js'
import { warned, withDotenv } from './load.js'

const defaultsFor = (keys) => Object.fromEntries(keys.map((key) => [key, 'default']))
const fromEnv = (variables, options, more) =>
  loadConfigSync({ providers: [env({ env: variables, ...more })], onWarning() {}, ...options })

function fromEntries(variables, options) {
  const text = Object.entries(variables).map(([name, value]) => `${name}=${value}\n`)
  return withDotenv(text.join(''), (real) => [env({ env: real })], options).config
}

describe.each([
  ['a variable', fromEnv],
  ['an entry', fromEntries],
])('%s', (_, load) => {
  it.each([
    [{ HOSTNAME: 'a' }, { HOST_NAME: 'default' }],
    [{ PG_HOST: 'a' }, { PGHOST: 'default' }],
    [{ host_name: 'a' }, { HOST_NAME: 'a' }],
    [{ HOSTNAME: 'a', HOST_NAME: 'b' }, { HOST_NAME: 'b' }],
    [{ HOST_NAME: 'a', host_name: 'b' }, { HOST_NAME: 'a' }],
    [{ HOSTNAME: 'a', HOST_NAME: 'b' }, { hostName: 'b' }],
    [{ hostName: 'a', HOST_NAME: 'b' }, { hostName: 'a' }],
    [
      { PG_HOST: 'a', PGHOST: 'b' },
      { PG_HOST: 'a', PGHOST: 'b' },
    ],
    [{ pg_host: 'a' }, { PG_HOST: 'a', PGHOST: 'default' }],
    [
      { port: 'a', PORT: 'b' },
      { port: 'a', PORT: 'b' },
    ],
    [
      { DB__URL: 'a', DB_URL: 'b' },
      { DB__URL: 'a', DB_URL: 'b' },
    ],
    [{ PATH: 'a' }, { PATH: 'a' }],
    [
      { I18N_DIR: 'a', USE_2FA: 'b', PUBLIC_URL: 'c' },
      { i18nDir: 'a', use2FA: 'b', publicURL: 'c' },
    ],
  ])('of %j gives %j, with no warning', (variables, values) => {
    for (const strict of [false, true]) {
      const config = load(variables, { defaults: defaultsFor(Object.keys(values)), strict })
      expect([config.values, warned(config)]).toEqual([expect.objectContaining(values), []])
    }
  })
})

it('gives each key its own variable under a prefix, and beside bind', () => {
  const defaults = defaultsFor(['PG_HOST', 'PGHOST'])
  const values = { PG_HOST: 'a', PGHOST: 'b' }
  expect(fromEnv({ A_PG_HOST: 'a', A_PGHOST: 'b' }, { defaults }, { prefix: 'A' }).values).toEqual(values)
  expect(fromEnv({ X: 'a', PGHOST: 'b' }, { defaults }, { bind: { PG_HOST: 'X' } }).values).toEqual(values)
})

describe.each([
  ['HOSTNAME', 'hostName'],
  ['HOSTNAME', 'hostname'],
  ['API_HOST', 'apihost'],
  ['PATH', 'path'],
  ['Path', 'path'],
  ['OS', 'os'],
])('%s for the key %s', (name, key) => {
  const defaults = defaultsFor([key])
  it('is read, with a warning that names bind', () => {
    const { values, warnings } = fromEnv({ [name]: 'a' }, { defaults })
    const warning = { code: 'doubtful_variable', path: key, message: expect.stringContaining('bind') }
    expect([values[key], warnings]).toMatchObject(['a', [warning]])
  })

  it('is not read under strict, also when mounted', () => {
    const config = fromEnv({ [name]: 'a' }, { defaults, strict: true })
    const providers = [mount('app', env({ env: { [name]: 'a' } }))]
    const mounted = loadConfigSync({ defaults: { app: defaults }, strict: true, providers })
    expect([config.values, mounted.values.app, warned(config)]).toEqual([defaults, defaults, []])
  })

  it.each([false, true])('is read in silence through bind or a prefix, with strict %s', (strict) => {
    const bind = { [key]: name }
    const configs = [
      fromEnv({ [name]: 'a' }, { defaults, strict }, { bind }),
      fromEnv({ [`APP_${name}`]: 'a' }, { defaults, strict }, { prefix: 'APP' }),
      withDotenv(`${name}=a`, (real) => [env({ env: real, bind })], { defaults, strict }).config,
    ]
    for (const config of configs) expect([config.values[key], warned(config)]).toEqual(['a', []])
  })
})

it("keeps an entry for a key named like the system's variable under strict, and says when it reads none", () => {
  const options = { defaults: defaultsFor(['user', 'hostName']), strict: true, real: { USER: 'root' } }
  const { config } = withDotenv('USER=app\nHOSTNAME=h', (real) => [env({ env: real })], options)
  expect([config.values, warned(config)]).toEqual([{ user: 'app', hostName: 'default' }, ['variable_ignored']])
})

describe('a value that is not a string', () => {
  class Binding {}
  const defaults = { limit: 1, db: { host: 'h', port: 5 }, name: '', on: true }

  it('is typed data', () => {
    const { values } = fromEnv({ LIMIT: 500, DB: { port: 1 }, NAME: 7, ON: false, KV: new Binding() }, { defaults })
    expect(values).toEqual({ limit: 500, db: { host: 'h', port: 1 }, name: '7', on: false })
  })

  it('keeps its type for a key that is not declared', () => {
    const variables = { APP_A: 1, APP_B: ['true'], APP_C: null, APP_KV: new Binding(), APP_F() {} }
    expect(fromEnv(variables, {}, { prefix: 'APP' }).values).toEqual({ a: 1, b: ['true'], c: null })
  })

  it.each([
    [{ LIMIT: new Binding() }, {}],
    [{ APP_LIMIT: { inner: new Binding() } }, { prefix: 'APP' }],
    [{ KV: new Binding() }, { bind: { limit: 'KV' } }],
  ])('is an error for a declared key if it is not plain data: %j', (variables, options) => {
    const { issues } = failure(() => fromEnv(variables, { defaults }, options))
    expect(issues).toMatchObject([
      { code: 'invalid_value', path: 'limit', origin: { source: Object.keys(variables)[0] } },
    ])
  })
})

it("warns of a nested name that read: 'known' does not read", () => {
  const variables = { mail__options__host: 'h', db__pool: '1', OTHER: 'x', npm_package_dependencies__types_node: '1' }
  const providers = [memory({ db: { host: 'h' } }), env({ env: variables, read: 'known' })]
  const { warnings } = loadConfigSync({ providers, onWarning() {} })
  expect(warnings).toMatchObject([{ code: 'variable_ignored', origin: { source: 'mail__options__host' } }])
})
