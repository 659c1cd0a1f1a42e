import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { inspect } from 'node:util'
import { encrypt, keypair } from '@dotenvx/primitives'
import { cached, interpolate, loadConfig, loadConfigSync, memory, mount, once, remap } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { consul } from '@varve/provider-consul'
import { env } from '@varve/provider-env'
import { file, findFile } from '@varve/provider-file'
import { dotenvFile, dotenvFiles } from '@varve/provider-file/dotenv'
import { json } from '@varve/provider-file/json'
import { moduleFile } from '@varve/provider-file/module'
import { nodeConfig } from '@varve/provider-file/node-config'
import { describe, expect, it, onTestFinished } from 'vitest'
import { z } from 'zod'
import { CANARY } from '../support/canary.js'
import { failure, put, scratch, watched } from '../support/helpers.js'
import { placeOf, warned, withDotenv } from './load.js'

const schema = z.object({ auth: z.object({ seed: z.string().default('default') }) })

/** Gives this test a `process.env` of its own. */
function ownEnvironment() {
  const original = process.env
  process.env = { ...original }
  onTestFinished(() => {
    process.env = original
  })
  return process.env
}

describe.each([false, true])('with populate %s, env', (populate) => {
  it.each([
    ['binds an entry', '\nJWT=a', { bind: { 'auth.seed': ['UNSET', 'JWT'] } }],
    ['binds an entry beside one for a later name', 'OLD=b\nJWT=a', { bind: { 'auth.seed': ['JWT', 'OLD'] } }],
    ['reads an entry with its prefix', '\nAPP_AUTH_SEED=a', { prefix: 'APP' }],
    ['reads an entry with its separator', '\nAPP_AUTH_X_SEED=a', { prefix: 'APP', separator: '_x_' }],
  ])('%s', (_, text, options) => {
    const { config } = withDotenv(text, (real) => [env({ env: real, ...options })], { schema, dotenv: { populate } })
    expect([config.values.auth.seed, placeOf(config, 'auth.seed'), warned(config)]).toEqual(['a', '.env:2', []])
  })

  it.each([[{}], [{ bind: { port: 'PORT' } }], [{ read: 'known' }]])(
    'leaves an entry in its place, with %j',
    (options) => {
      const later = (real) => [memory({ port: 2 }), env({ env: real, ...options })]
      const { config } = withDotenv('PORT=1', later, { defaults: { port: 0 }, dotenv: { populate } })
      expect(config.explain('port').shadowed.map(({ value }) => value)).toEqual(['1', 0])
      expect(config.values.port).toBe(2)
    },
  )

  it('lets a later file or a real variable override an entry that is spelled another way', () => {
    const options = { defaults: { a: '', b: '' }, files: { '.env.local': 'APP__A=2' }, real: { APP__B: '3' } }
    const later = (real) => [env({ env: real, prefix: 'APP' })]
    const { config } = withDotenv('APP_A=1\nAPP_B=1', later, { ...options, strict: true, dotenv: { populate } })
    expect(config.values).toEqual({ a: '2', b: '3' })
  })

  it('follows an entry that names a file', () => {
    const secrets = scratch({ seed: 'a\n' })
    const later = (real) => [env({ env: real, readFile: readFileSync })]
    const { config } = withDotenv(`AUTH_SEED_FILE=${secrets('seed')}`, later, { schema, dotenv: { populate } })
    expect([config.values.auth.seed, warned(config)]).toEqual(['a', []])
  })

  it.each([
    ['its usual name', { APP_AUTH_SEED: 'real' }],
    ['a later name in bind', { OLD: 'real' }],
  ])('prefers a real variable under %s to a bound entry, unless with override', (_, real) => {
    const later = (given) => [env({ env: given, prefix: 'APP', bind: { 'auth.seed': ['JWT', 'OLD'] } })]
    const seed = (override) =>
      withDotenv('JWT=a', later, { schema, real: { ...real }, dotenv: { populate, override } }).config.values.auth.seed
    expect([seed(false), seed(true)]).toEqual(['real', 'a'])
  })

  it.each([
    ['prefix', 'APP_PORT=5\nPORT=9', (options) => dotenvFiles({ ...options, prefix: 'APP' }), [5, 0]],
    ['mount', 'PORT=5', (options) => mount('db', dotenvFiles(options)), [0, 5]],
    ['remap', 'PORT=5', (options) => remap(dotenvFiles(options), { port: 'db.port' }), [0, 5]],
  ])('with no prefix does not undo the %s of the files', (_, text, files, ports) => {
    const real = {}
    const providers = [files({ dir: scratch({ '.env': text })(), env: real, populate }), env({ env: real })]
    const { values } = loadConfigSync({ defaults: { port: 0, db: { port: 0 } }, providers })
    expect([values.port, values.db.port]).toEqual(ports)
  })

  it('needs no file for a _FILE entry that a real variable overrides', () => {
    const later = (real) => [env({ env: real, prefix: 'APP', readFile: readFileSync })]
    const options = { schema, strict: true, real: { APP_AUTH_SEED: 'real' }, dotenv: { populate, prefix: 'APP' } }
    expect(withDotenv('APP_AUTH_SEED_FILE=absent', later, options).config.values.auth.seed).toBe('real')
  })

  it('sees no entry of another environment', () => {
    const later = () => [env({ env: {}, bind: { 'auth.seed': 'JWT' } })]
    expect(withDotenv('JWT=a', later, { schema, dotenv: { populate } }).config.values.auth.seed).toBe('default')
  })
})

const READERS = [
  ['interpolate', {}, () => interpolate(memory({ auth: { seed: '${JWT:-default}' } }))],
  ['cli', {}, () => cli({ argv: [], flags: [{ name: 'seed', key: 'auth.seed', envVars: ['JWT'] }] })],
  [
    'nodeConfig',
    { 'config/custom-environment-variables.json': '{ "auth": { "seed": "JWT" } }' },
    (at) => nodeConfig({ dir: at('config'), argv: [] }),
  ],
  ['a script', { 'a.cjs': 'exports.auth = { seed: process.env.JWT }' }, (at) => moduleFile(at('a.cjs'))],
  ['later .env files', { 'b/.env': 'AUTH_SEED=${JWT:-default}' }, (at) => dotenvFiles({ dir: at('b') })],
  ['mount and once', {}, () => mount('auth', once(interpolate(memory({ seed: '${JWT:-default}' }))))],
]

describe.each(READERS)('%s', (name, files, reader) => {
  const load = (populate, more) => {
    ownEnvironment()
    const at = scratch({ '.env': 'JWT=a', ...files })
    const providers = [dotenvFiles({ dir: at(), populate }), reader(at)]
    return { at, options: { schema, providers, onWarning() {}, ...more } }
  }

  it('sees no entry without populate', () => {
    expect(loadConfigSync(load(false).options).values.auth.seed).toBe('default')
  })

  it('sees a populated entry in the first load, and follows its edits', async () => {
    const { at, options } = load(true)
    const { config, reaches } = await watched(loadConfig, options)
    expect(config.values.auth.seed).toBe('a')
    put(at('.env'), 'JWT=b')
    await reaches({ auth: { seed: 'b' } })
    put(at('.env'), '# none')
    await reaches({ auth: { seed: 'default' } })
  })

  it('does not take it for a real variable in another configuration', () => {
    const { at, options } = load(true)
    loadConfigSync(options)
    const other = loadConfigSync({ schema, providers: [reader(at)], onWarning() {} })
    expect([process.env.JWT, other.values.auth.seed]).toEqual(['a', 'default'])
    if (name !== 'later .env files') expect(warned(other)).toContain('populated_ignored')
  })
})

it('gives the address and token in .env to consul', async () => {
  const tokens = []
  const server = createServer((request, response) => {
    tokens.push(request.headers['x-consul-token'])
    response.writeHead(200, { 'x-consul-index': '1' })
    response.end(JSON.stringify([{ Key: 'app/a', Value: btoa('1'), ModifyIndex: 1 }]))
  })
  await new Promise((done) => server.listen(0, '127.0.0.1', done))
  onTestFinished(() => server.close().closeAllConnections())
  const address = `127.0.0.1:${server.address().port}`
  const at = scratch({ '.env': `CONSUL_HTTP_ADDR=${address}\nCONSUL_HTTP_TOKEN=${CANARY}` })
  const real = { CONSUL_HTTP_ADDR: `unix://${at('no.sock')}` }
  const files = dotenvFiles({ dir: at(), env: real, populate: true, override: true, prefix: 'APP' })
  const config = await loadConfig({ providers: [files, consul({ prefix: 'app/', env: real })] })
  await config.close()
  expect([config.values, tokens]).toEqual([{ a: '1' }, [CANARY]])
})

it('warns of a variable that only another configuration has populated', () => {
  const { real } = withDotenv('PORT=1', () => [], { dotenv: { populate: true } })
  const other = loadConfigSync({ defaults: { port: 0 }, providers: [env({ env: real })], onWarning() {} })
  expect([other.values.port, warned(other)]).toEqual([0, ['populated_ignored']])
})

it('does not bring back a variable that the program has deleted', () => {
  const { real } = withDotenv('A=1', () => [], { dotenv: { populate: true } })
  delete real.A
  withDotenv('B=1', () => [], { real, dotenv: { populate: true } })
  expect(real).toEqual({ B: '1' })
})

it('keeps an encrypted entry secret wherever it is read', () => {
  const { publicKey, privateKey } = keypair()
  const text = `DOTENV_PUBLIC_KEY=${publicKey}\nPART=${encrypt(publicKey, CANARY)}`
  const later = (real) => [
    interpolate(memory({ a: '<${PART}>' }), { env: real }),
    env({ env: real, bind: { b: 'PART' } }),
  ]
  const { config } = withDotenv(text, later, { real: { DOTENV_PRIVATE_KEY: privateKey }, dotenv: { populate: true } })
  expect(config.values).toMatchObject({ a: `<${CANARY}>`, b: CANARY })
  expect(inspect(config)).not.toContain(CANARY)
})

describe('a change of the order', () => {
  it('gives later providers the entries, and takes them away again', async () => {
    const real = {}
    const files = dotenvFiles({ dir: scratch({ '.env': 'JWT=a' })(), env: real, populate: true, name: 'files' })
    const config = await loadConfig({
      schema,
      strict: true,
      providers: [env({ env: real, bind: { 'auth.seed': 'JWT' } })],
    })
    const state = () => [config.values.auth.seed, real.JWT]
    await config.register(files, { before: 'env' })
    expect(state()).toEqual(['a', 'a'])
    await config.reorder(['env', 'files'])
    expect(state()).toEqual(['default', 'a'])
    await config.reorder(['files', 'env'])
    await config.deregister('files')
    expect(state()).toEqual(['default', undefined])
  })
})

it('applies a refused .env once the file that needed its entry is mended', async () => {
  const at = scratch({ '.env': 'A=1\nB=1', 'app.json': '{ "x": "${A}" }' })
  const real = {}
  const providers = [
    dotenvFiles({ dir: at(), env: real, populate: true }),
    interpolate(file(at('app.json')), { env: real }),
  ]
  const { errors, reaches } = await watched(loadConfig, { providers })
  put(at('.env'), 'B=2')
  await expect.poll(() => errors.map(({ code }) => code)).toEqual(['undefined_reference'])
  expect(real).toEqual({ A: '1', B: '1' })
  put(at('app.json'), '{ "x": "${B}" }')
  await reaches({ b: '2', x: '2' })
  expect(real).toEqual({ B: '2' })
})

it('gives a second configuration the entries of cached files', () => {
  const real = {}
  const files = cached(dotenvFiles({ dir: scratch({ '.env': 'JWT=a' })(), env: real }))
  const load = () => loadConfigSync({ schema, providers: [files, env({ env: real, bind: { 'auth.seed': 'JWT' } })] })
  expect([load().values.auth.seed, load().values.auth.seed]).toEqual(['a', 'a'])
})

describe('a variable that sets a restart key', () => {
  const defaults = { port: 80, url: '', line: '', level: '' }
  it.each([
    ['by its name', 'PORT', () => []],
    ['through bind', 'LISTEN', (real) => [env({ env: real, bind: { port: 'LISTEN' } })]],
    ['through a reference', 'LISTEN', (real) => [interpolate(memory({ port: '${LISTEN}' }), { env: real })]],
  ])('%s waits for the restart, with all that refers to it', async (_, name, setter) => {
    const text = (port, level) => `${name}=${port}\nHOST=h:\${${name}}\nURL=//\${HOST}\nLEVEL=${level}`
    const later = (real) => [...setter(real), interpolate(memory({ line: '<${URL}>' }), { env: real })]
    const options = { defaults, strict: true, restart: ['port'], dotenv: { populate: true } }
    const { at, real, config } = withDotenv(text(81, 'a'), later, options)
    for (const level of ['b', 'c']) {
      put(at('.env'), text(82, level))
      await config.reload()
      expect(config.values).toEqual({ port: 81, url: '//h:81', line: '<//h:81>', level })
      expect(real).toEqual({ [name]: '81', HOST: 'h:81', URL: '//h:81', LEVEL: level })
    }
    expect(config.status().pending.map(({ next }) => next)).toEqual([82, '//h:82', '<//h:82>'])
    put(at('.env'), text(81, 'c').replace('//', '/'))
    await config.reload()
    expect([config.values.url, real.URL, config.status().pending]).toEqual(['/h:81', '/h:81', []])
  })

  it('stays when its files are deregistered', async () => {
    const { real, config } = withDotenv('PORT=81\nLEVEL=a', () => [], {
      defaults,
      restart: ['port'],
      dotenv: { populate: true },
    })
    await config.deregister(config.ordering[0])
    expect([config.values.port, real]).toEqual([81, { PORT: '81' }])
  })

  it.each([
    ['appears', '', 'PORT=82', 80, {}],
    ['goes', 'PORT=81', '', 81, { PORT: '81' }],
  ])('keeps its first state when it %s', async (_, before, after, port, variables) => {
    const { at, real, config } = withDotenv(before, () => [], {
      defaults,
      restart: ['port'],
      dotenv: { populate: true },
    })
    put(at('.env'), after)
    await config.reload()
    expect([config.values.port, real]).toEqual([port, variables])
  })
})

it('lets the files override real variables, and restores those when an entry goes', async () => {
  const options = { real: { A: 'real' }, defaults: { a: '', b: '' }, dotenv: { populate: true, override: true } }
  const { at, real, config } = withDotenv('A=file\nB=${A}', (given) => [env({ env: given })], options)
  expect([config.values, real]).toEqual([
    { a: 'file', b: 'file' },
    { A: 'file', B: 'file' },
  ])
  put(at('.env'), 'B=${A}')
  await config.reload()
  expect([config.values, real]).toEqual([
    { a: 'real', b: 'real' },
    { A: 'real', B: 'real' },
  ])
})

describe('up', () => {
  const FILES = { '.env': 'OUT=1', 'app.json': '{}', 'r/.env.local': 'A=root\nB=root', 'r/a/b/.env': 'B=near' }
  it.each([
    ['a repository', { 'r/.git/HEAD': '' }, { a: 'root', b: 'near' }],
    ['a linked work tree', { 'r/.git': 'gitdir: x' }, { a: 'root', b: 'near' }],
    ['a pnpm workspace', { 'r/pnpm-workspace.yaml': '' }, { a: 'root', b: 'near' }],
    [
      'an npm workspace',
      { 'r/package.json': '{ "workspaces": ["a/*"] }', 'r/a/b/package.json': '{}' },
      { a: 'root', b: 'near' },
    ],
    ['nothing, where there is no root', { 'r/package.json': '{}' }, { b: 'near' }],
  ])('reads as far as the root of %s', (_, marks, values) => {
    const dir = scratch({ ...FILES, ...marks })('r/a/b')
    expect(loadConfigSync({ providers: [dotenvFiles({ dir, env: {}, up: true })] }).values).toEqual(values)
  })

  it('finds the nearest file, and none outside the root', () => {
    const at = scratch({ ...FILES, 'r/.git': '', 'r/shared.json': '{}', 'r/a/shared.json': '{}' })
    const found = (name) => findFile({ name, paths: [at('r/a/b')], up: true, formats: [json] }).found()
    expect([found('shared'), found('app')]).toEqual([at('r/a/shared.json'), undefined])
  })
})

it.each([
  ['dotenvFiles', (at, options) => dotenvFiles({ dir: at('a'), ...options })],
  ['dotenvFile', (at, options) => dotenvFile(at('a/.env'), options)],
  ['file', (at, options) => file(at('a/.env'), options)],
])('%s reads private keys from keysFile', async (_, source) => {
  const { publicKey, privateKey } = keypair()
  const at = scratch({
    'a/.env': `DOTENV_PUBLIC_KEY=${publicKey}\nA=${encrypt(publicKey, 'x')}`,
    keys: `DOTENV_PRIVATE_KEY=${privateKey}`,
  })
  const load = (keysFile) => loadConfig({ providers: [source(at, { env: {}, keysFile })] })
  expect((await load(at('keys'))).values).toEqual({ a: 'x' })
  expect((await failure(load(at('absent')))).message).toContain(at('absent'))
})
