import { join } from 'node:path'
import { inspect } from 'node:util'
import { loadConfig, loadConfigSync, memory } from '@varve/core'
import { describe, expect, it } from 'vitest'
import { failure, put, ROOT, scratch, watched } from '../../../../tests/support/helpers.js'
import { nodeConfig } from '../node-config.js'

const MAP = 'custom-environment-variables.json'
const provider = (at, env = {}) => nodeConfig({ dir: at(), env: { HOST: 'web', ...env }, argv: [] })
const load = (files, env = {}, options = {}) =>
  loadConfigSync({ providers: [provider(scratch(files), env)], onWarning() {}, ...options })
const formatted = (format) => ({ [MAP]: `{ a: { __name: 'A', __format: '${format}' } }` })
const deferring = (body) => `module.exports = ({ defer, raw }) => (${body})`
const CONFIG = JSON.stringify(join(ROOT, 'packages/provider-file/node_modules/config/lib/defer.js'))

describe('nodeConfig', () => {
  it.each([
    ['overrides the variables', { profile: 'qa' }, 'qa'],
    ['is overridden by a flag', { profile: 'qa', argv: ['--NODE_ENV=eu'] }, 'eu'],
    ['is none if it is undefined', { profile: undefined }, 'production'],
  ])('takes a profile that %s', (_, options, name) => {
    const at = scratch({ 'qa.yaml': 'name: qa', 'eu.yaml': 'name: eu', 'production.yaml': 'name: production' })
    const providers = [nodeConfig({ dir: at(), env: { NODE_CONFIG_ENV: 'production' }, argv: [], ...options })]
    expect(loadConfigSync({ providers }).values).toEqual({ name })
  })

  it('explains each source that was overridden', () => {
    const at = scratch({
      'default.json': '{\n  port: 1 }',
      'production.js': 'exports.port = 2',
      'local.yaml': 'port: 3',
      [MAP]: '{ port: "PORT" }',
    })
    const env = { NODE_ENV: 'production', NODE_CONFIG: '{"port":4}', PORT: '5' }
    const { value, origin, shadowed } = loadConfigSync({ providers: [provider(at, env)] }).explain('port')
    expect([value, origin.source]).toEqual(['5', 'PORT'])
    expect(shadowed.map((each) => [each.value, each.origin.source, each.origin.range?.start.line])).toEqual([
      [4, 'NODE_CONFIG', undefined],
      [3, at('local.yaml'), 1],
      [2, at('production.js'), undefined],
      [1, at('default.json'), 2],
    ])
  })

  it.each([
    [
      'config/defer',
      { 'default.js': 'exports.a = require("config/defer").deferConfig((c) => c.b); exports.b = 1' },
      { a: 1, b: 1 },
    ],
    [
      'config/defer in a file that a script requires',
      {
        'default.js': 'module.exports = require("./part")',
        'part.js': 'exports.a = require("config/defer").deferConfig(() => 1)',
      },
      { a: 1 },
    ],
    [
      'an installed defer',
      {
        'default.json': '{ a: 1 }',
        'local.mjs': `import { deferConfig } from ${CONFIG}; export default { a: deferConfig((c, a) => a + 1) }`,
      },
      { a: 2 },
    ],
    [
      'config/raw',
      { 'default.js': 'exports.a = { b: 1 }', 'local.js': 'exports.a = require("config/raw").raw({ c: 2 })' },
      { a: { c: 2 } },
    ],
    [
      'a function as the default export',
      { 'default.mjs': 'export default ({ defer }) => ({ a: defer(() => 1) })' },
      { a: 1 },
    ],
    [
      'a deferred section',
      { 'default.js': deferring('{ a: { b: 1 }, c: defer((c) => ({ ...c.a, d: c.a })) }') },
      { a: { b: 1 }, c: { b: 1, d: { b: 1 } } },
    ],
    ['a deferred item', { 'default.js': deferring('{ a: [1, defer((c) => c.a[0] + c.a.length)] }') }, { a: [1, 3] }],
    [
      'defer over a map',
      { 'default.json': '{ a: { b: 1 } }', 'local.js': deferring('{ a: defer((c, a) => a.b) }') },
      { a: 1 },
    ],
    [
      'a map over raw',
      { 'default.js': deferring('{ a: raw({ b: 1 }) }'), 'local.json': '{ a: { c: 2 } }' },
      { a: { b: 1, c: 2 } },
    ],
    ['undefined in a list', { 'default.js': 'exports.a = [undefined]' }, { a: [null] }],
    ['a large integer', { 'default.json': '{ a: 9007199254740993 }' }, { a: 9007199254740993n }],
    [
      'YAML merges, dates and keys',
      { 'default.yml': 'a: { <<: { b: 2026-01-02 }, 1.0: x }' },
      { a: { b: '2026-01-02', '1.0': 'x' } },
    ],
    ['a TOML date with no offset', { 'default.toml': 'a = 2026-01-02' }, { a: '2026-01-02' }],
    ['no variable named for a format', formatted('json'), {}],
  ])('reads %s', (_, files, values) => {
    expect(load(files, { json: 'x' }).values).toEqual(values)
  })

  it('leaves a key with no value where a deferred function returns undefined', () => {
    const config = load({ 'default.js': deferring('{ a: defer((c) => c.none), b: defer((c) => c.a ?? 1) }') })
    expect([config.values, config.has('a')]).toEqual([{ b: 1 }, false])
  })

  it('hides what is made from a secret in the original value', () => {
    const config = load({
      'default.json': '{ users: [{ password: "hunter2" }] }',
      'local.js': deferring('{ users: defer((c, users) => users.map((user) => user.password)) }'),
    })
    expect(config.values).toEqual({ users: ['hunter2'] })
    expect(inspect(config.explain(), { depth: null })).not.toContain('hunter2')
  })

  it('lets a deferred value see later providers, and converts it as declared', () => {
    const at = scratch({ 'default.js': deferring('{ db: { port: 1, next: defer((c) => String(c.db.port + 1)) } }') })
    const providers = [provider(at), memory({ db: { port: 5 } })]
    expect(loadConfigSync({ defaults: { db: { port: 0, next: 0 } }, providers }).values).toEqual({
      db: { port: 5, next: 6 },
    })
  })

  it("hides what is made from a secret or comes from a secret's variable, and nothing else", () => {
    const files = {
      'default.js': deferring(
        '{ db: { password: "hunter2", host: "h" }, a: defer((c) => c.db.password + 1), b: defer((c) => c.db.host + 1) }',
      ),
      [MAP]: '{ c: "API_TOKEN" }',
    }
    const config = load(files, { API_TOKEN: 'hunter2' })
    expect(config.values).toMatchObject({ a: 'hunter21', c: 'hunter2' })
    expect(inspect(config.explain(), { depth: null })).not.toContain('hunter2')
    expect(config.explain('b').value).toBe('h1')
  })

  it.each([
    ...['coffee', 'cson', 'hjson', 'xml'].map((type) => [
      { [`local.${type}`]: 'hunter2' },
      {},
      'unsupported',
      `local.${type}`,
    ]),
    [{ 'default.js': 'exports.a = require("config/async").asyncConfig(1)' }, {}, 'unsupported', 'default.js'],
    [{ 'default.js': deferring('{ a: defer(async () => 1) }') }, {}, 'unsupported', 'default.js'],
    [{ 'default.js': 'exports.a = Promise.reject("hunter2")' }, {}, 'unsupported', 'default.js'],
    [{ 'default.js': 'module.exports = ({ util }) => util.cloneDeep({})' }, {}, 'unsupported', 'default.js'],
    [{ 'default.js': deferring('{ a: defer(() => hunter2) }') }, {}, 'script_failed', 'default.js:1'],
    [{ 'default.js': deferring('{ a: defer((c) => (c.b = 1)) }') }, {}, 'script_failed', 'default.js:1'],
    [{ 'default.js': deferring('{ a: defer((c) => c.a) }') }, {}, 'interpolation_cycle', 'default.js'],
    [
      { 'default.js': 'exports.a = new (class A {})()', 'local.json': '{ a: { b: 1 } }' },
      {},
      'unsupported',
      'local.json',
    ],
    [{ 'default.json': '{ a: 1, a: 2 }' }, {}, 'duplicate_key', 'default.json'],
    [{ 'default.json': '\0GITCRYPT\0hunter2' }, {}, 'bad_encoding', 'default.json'],
    [{ 'default.properties': '[hunter2]\na = 1' }, {}, 'unsupported', 'default.properties'],
    [{ 'default.properties': ['a = $', '{hunter2}'].join('') }, {}, 'unsupported', 'default.properties'],
    [{ 'default.properties': 'a = 1\na.b = 2' }, {}, 'unsupported', 'default.properties'],
    [{}, { NODE_CONFIG: '{hunter2' }, 'syntax', 'NODE_CONFIG'],
    [{}, { NODE_CONFIG: '"hunter2"' }, 'root_not_map', 'NODE_CONFIG'],
    [{}, { NODE_CONFIG_PARSER: 'parser.js' }, 'unsupported', 'NODE_CONFIG_PARSER'],
    [{}, { NODE_ENV: 'qa', NODE_CONFIG_STRICT_MODE: '1' }, 'unknown_profile', 'qa'],
    [formatted('number'), { A: 'hunter2' }, 'not_a_number', '(A)'],
    [formatted('number'), { A: ' ' }, 'not_a_number', '(A)'],
    [formatted('boolean'), { A: 'TRUE' }, 'not_a_boolean', '(A)'],
    [formatted('json'), { A: '[hunter2' }, 'syntax', '(A:'],
    [formatted('xml'), { A: 'hunter2' }, 'unsupported', MAP],
    [{ [MAP]: '{ a: { __name: "A" } }' }, { A: 'hunter2' }, 'unsupported', MAP],
    [{ [MAP]: '{ a: ["A"] }' }, {}, 'not_a_string', MAP],
  ])('refuses %j with %j, and names the place', (files, env, code, place) => {
    const error = failure(() => load(files, env))
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(place)])
    expect(inspect(error, { depth: null })).not.toContain('hunter2')
  })

  it.each([
    [{}, {}, ['file_not_found']],
    [{}, { SUPPRESS_NO_CONFIG_WARNING: 'y' }, []],
    [{ 'default.json': '{}' }, { NODE_ENV: 'qa,local', NODE_APP_INSTANCE: '3' }, Array(3).fill('unknown_profile')],
    [{ 'default.json': '{}' }, { NODE_ENV: 'qa', SUPPRESS_STRICTNESS_CHECK: 'y' }, []],
    [{ 'default.json': '{}', 'local.json': '\0GITCRYPT\0' }, { CONFIG_SKIP_GITCRYPT: 'y' }, ['file_skipped']],
  ])('warns for %j with %j of %j', (files, env, expected) => {
    const warnings = []
    load(files, env, { onWarning: ({ code }) => warnings.push(code) })
    expect(warnings).toEqual(expected)
  })

  it('sees a file that appears, and an edit of a script that another requires', async () => {
    const at = scratch({ 'default.js': 'exports.a = 1', 'development.js': 'exports.b = require("./default").a' })
    const { reaches } = await watched(loadConfig, { providers: [provider(at)] })
    put(at('default.js'), 'exports.a = 2')
    await reaches({ a: 2, b: 2 })
    put(at('web.toml'), 'a = 3')
    await reaches({ a: 3, b: 2 })
  })
})

it('gives a deferred function the declared types', () => {
  const dir = scratch({
    'default.cjs':
      "module.exports = ({ defer }) => ({ next: defer((c) => c.port + 1), level: defer((c) => (c.debug ? 'all' : 'few')) })",
    'custom-environment-variables.json': '{ "port": "PORT", "debug": "DEBUG" }',
  })()
  const providers = [nodeConfig({ dir, env: { PORT: '6000', DEBUG: 'false' }, argv: [] })]
  const { values } = loadConfigSync({ defaults: { port: 0, debug: true, next: 0, level: '' }, providers })
  expect(values).toEqual({ port: 6000, debug: false, next: 6001, level: 'few' })
})
