import { execFileSync } from 'node:child_process'
import { existsSync, rmSync } from 'node:fs'
import { basename } from 'node:path'
import { inspect } from 'node:util'
import { encrypt, keypair } from '@dotenvx/primitives'
import { loadConfig, loadConfigSync } from '@varve/core'
import { env as envProvider } from '@varve/provider-env'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { checkProvider } from '@varve/testkit'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { CANARY } from './support/canary.js'
import { failure, put, scratch, script, startNode, watched } from './support/helpers.js'

function load(files, options = {}, declarations = {}) {
  const at = scratch(files)
  const provider = dotenvFiles({ dir: at(), mode: 'production', env: {}, ...options })
  const warnings = []
  const config = loadConfigSync({ providers: [provider], onWarning: (each) => warnings.push(each), ...declarations })
  return { at, config, warnings, variables: provider.variables() }
}
const place = ({ source, range }) => [basename(source), range?.start.line]
const printed = (config, key) => inspect([config, config.explain(key)], { depth: null })

describe('references', () => {
  const URL_FILE = { '.env': 'DB_HOST=localhost\nDATABASE_URL=postgres://${DB_HOST}/x' }
  it.each([
    ['a higher file', { '.env.production': 'DB_HOST=prod' }, {}],
    ['a real variable', { '.env.production': 'DB_HOST=file' }, { DB_HOST: 'prod' }],
    ['a chain through the files', { '.env.local': 'DB_HOST=${H}', '.env.production.local': 'H=prod' }, {}],
  ])('see the value from %s', (_, files, env) => {
    const { config } = load({ ...URL_FILE, ...files }, { env })
    expect(config.get('database_url')).toBe('postgres://prod/x')
    expect(place(config.explain('database_url').origin)).toEqual(['.env', 2])
  })

  it.each([
    ['\\${B} $${B} pa$$word a$1 $', 'braces', '${B} ${B} pa$$word a$1 $'],
    ['$B/${B} \\$B $$B $$ a$1', 'shell', 'b/b $B $B $$ a$1'],
    ["'${B} $${B} \\$B'", 'shell', '${B} $${B} \\$B'],
    ['${B} $B \\$', false, '${B} $B \\$'],
    ['${A:-own}', 'braces', 'own'],
    ['${REAL}', 'shell', '${B} $B'],
    ['${b}${B}', 'braces', 'lowerb'],
  ])('turn %s, with expand %s, into %s', (text, expand, expected) => {
    const { variables } = load({ '.env': `A=${text}\nb=lower\nB=b` }, { expand, env: { REAL: '${B} $B' } })
    expect(variables).toEqual({ A: expected, b: 'lower', B: 'b' })
  })

  it('run no command', () => {
    const target = scratch()('ran')
    const text = `x $(touch ${target}) \`touch ${target}\``
    expect(load({ '.env': `A=${text}` }, { expand: 'shell' }).variables.A).toBe(text)
    expect(existsSync(target)).toBe(false)
  })

  const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')
  it.each([
    ['a cycle', 'A=${B}\nB=${A}', 'interpolation_cycle', 'A -> B -> A'],
    ['a bomb', `${lines(60, (n) => `A${n}=\${A${n + 1}}\${A${n + 1}}`)}\nA60=x`, 'limit_exceeded', 'bytes'],
    ['a long chain', `${lines(5000, (n) => `A${n}=\${A${n + 1}}`)}\nA5000=x`, 'limit_exceeded', 'depth'],
    ['a required name', 'A=${B:?ask the team}', 'undefined_reference', 'ask the team'],
    ['a key', 'A=${config:b}', 'syntax', '.env:1:3'],
  ])('fail on %s', (_, text, code, words) => {
    expect(failure(() => load({ '.env': text }))).toMatchObject({ code, message: expect.stringContaining(words) })
  })

  it('report a fault once, however many entries lead to it', () => {
    const { issues } = failure(() => load({ '.env': 'A=${B}\nB=${API_TOKEN}${NOPE}' }, { env: { API_TOKEN: 't' } }))
    expect(issues.map(({ path }) => path)).toEqual(['B'])
  })

  it('do not fail in an entry that is overridden', () => {
    const { variables } = load({ '.env': 'A=${NOPE}\nB=${B:?}', '.env.local': 'A=a' }, { env: { B: 'b' } })
    expect(variables).toEqual({ A: 'a', B: 'b' })
  })

  it.each([
    ['A=$B/x', {}, ['bare_reference']],
    ['A=$REAL', {}, ['bare_reference']],
    ['A=$UNSET \\$B', {}, []],
    ["A='$B'", {}, []],
    ['A=$B', { expand: false }, []],
    ['A=$B', { env: { A: '$B' } }, []],
  ])('without braces warn as needed in %s with %j', (line, options, expected) => {
    const { warnings } = load({ '.env': `${line}\nB=b` }, { env: { REAL: 'r' }, ...options })
    expect(warnings.map(({ code }) => code)).toEqual(expected)
  })
})

describe('layers', () => {
  it('explain the files and the real variable', () => {
    const files = { '.env': 'A=1', '.env.local': '\nA=2', '.env.production': 'A=3' }
    const { config } = load(files, { env: { A: '4', OTHER: 'x' } })
    const { shadowed, ...top } = config.explain('a')
    expect(config.values).toEqual({ a: '4' })
    expect([top, ...shadowed].map(({ value, origin }) => [value, ...place(origin)].join())).toEqual([
      '4,A,',
      '3,.env.production,1',
      '2,.env.local,2',
      '1,.env,1',
    ])
  })

  it('count an empty entry as unset unless the type is text', () => {
    const schema = z.object({ port: z.number(), size: z.number().default(5), title: z.string(), url: z.string() })
    const files = { '.env': 'PORT=80\nTITLE=t\nURL=h:${PORT}', '.env.local': 'PORT=${NOPE:-}\nSIZE=\nTITLE=' }
    const { config, variables } = load(files, { env: { PORT: '' } }, { schema })
    expect(config.values).toEqual({ port: 80, size: 5, title: '', url: 'h:80' })
    expect(variables).toEqual({ PORT: '80', SIZE: '', TITLE: '', URL: 'h:80' })
  })

  it('replace a map whole', () => {
    const schema = z.object({ map: z.record(z.string(), z.number()) })
    const { config } = load({ '.env': 'MAP={"a":1}', '.env.local': 'MAP={"b":2}' }, {}, { schema })
    expect(config.values).toEqual({ map: { b: 2 } })
  })

  it('hold only the names with the prefix', () => {
    const { config, variables } = load({ '.env': 'HOST=h\nVITE_API__URL=//${HOST}' }, { prefix: 'VITE' })
    expect([config.values, variables]).toEqual([{ api: { url: '//h' } }, { HOST: 'h', VITE_API__URL: '//h' }])
  })

  it.each([
    [undefined, { B: 'local' }],
    ['test', { B: 'local', C: 'test' }],
  ])('follow the mode %s, not NODE_ENV, and have no .env.defaults', (mode, expected) => {
    const files = { '.env.defaults': 'A=1', '.env.local': 'B=local', '.env.test': 'C=test' }
    expect(load(files, { mode, env: { NODE_ENV: 'test' } }).variables).toEqual(expected)
  })

  it('skip a folder called .env', () => {
    expect(load({ '.env/bin/python': '', '.env.local': 'A=1' }).variables).toEqual({ A: '1' })
  })

  it.each([{ mode: 'local' }, { mode: 'keys' }, { mode: '../x' }, { order: 'flow' }, { expand: true }])(
    'refuse %j',
    (options) => expect(failure(() => dotenvFiles(options)).code).toBe('invalid_option'),
  )

  it('keep the provider contract', async () => {
    const create = (values) => {
      const at = scratch()
      const update = ({ level, app }) =>
        put(at('.env'), `LEVEL='${level}'\nAPP__TITLE='${app.title}'\nAPP__MODE='${app.mode}'\n`)
      update(values)
      const corrupt = (text = '\0\0\0') => put(at('.env'), text)
      return { provider: dotenvFiles({ dir: at(), env: {} }), update, corrupt }
    }
    const { passed } = await checkProvider(create, { timeout: 20_000 })
    expect(passed).toEqual(expect.arrayContaining(['load', 'leaks', 'stale', 'quoting', 'recovery']))
  })
})

describe('secrets', () => {
  const { publicKey, privateKey } = keypair()
  const encrypted = (text) => `DOTENV_PUBLIC_KEY=${publicKey}\nPART="${encrypt(publicKey, text)}"`
  const key = { DOTENV_PRIVATE_KEY: privateKey }

  it.each([
    ['a secret name', 'PART=${DB_PASSWORD}', { DB_PASSWORD: CANARY }, {}],
    ['a listed key', `PART=${CANARY}`, {}, { secrets: ['part'] }],
    ['a listed section', 'PART=${DB_SEED}', { DB_SEED: CANARY }, { secrets: ['db'] }],
    ['an encrypted value', encrypted(CANARY), key, {}],
    ['what overrides an encrypted value', encrypted('old'), { ...key, PART: CANARY }, {}],
  ])('include a value made from %s', (_, text, env, declarations) => {
    const { config } = load({ '.env': 'WHOLE=<${PART}>', '.env.production': text }, { env }, declarations)
    expect(config.get('whole')).toBe(`<${CANARY}>`)
    expect(printed(config, 'whole')).not.toContain(CANARY)
  })

  it.each([
    ['a password', 'A=pa$hunter2'],
    ['an encrypted value', encrypted('${hunter2:?hunter2}')],
  ])('are not quoted when part of %s looks like a reference', (_, text) => {
    const error = failure(() => load({ '.env': text }, { expand: 'shell', env: key }))
    expect([error.code, error.message.includes('hunter2')]).toEqual(['undefined_reference', false])
  })

  it('need their private key, which .env.keys may hold', () => {
    const files = { '.env': encrypted('x') }
    expect(failure(() => load(files)).code).toBe('no_private_key')
    expect(load({ ...files, '.env.keys': `DOTENV_PRIVATE_KEY=${privateKey}` }).variables).toEqual({ PART: 'x' })
  })
})

describe('populate', () => {
  const schema = z.object({ port: z.number(), url: z.string().optional() })

  it('sets nothing unless asked, or if the configuration is invalid', () => {
    const env = {}
    load({ '.env': 'PORT=1' }, { env })
    failure(() => load({ '.env': 'PORT=x' }, { env, populate: true }, { schema }))
    expect(env).toEqual({})
  })

  it('follows the files, and leaves real variables alone', async () => {
    const at = scratch({ '.env': 'A=1\nB=${A}\nGONE=1\nREAL=file\nTAKEN=1' })
    const env = { REAL: '' }
    const config = await loadConfig({ providers: [dotenvFiles({ dir: at(), env, populate: true })], onWarning() {} })
    expect(env).toEqual({ A: '1', B: '1', GONE: '1', REAL: '', TAKEN: '1' })
    env.TAKEN = 'program'
    put(at('.env'), 'A=2\nB=${A}${GONE:-}\nTAKEN=2')
    await config.reload()
    expect(env).toEqual({ A: '2', B: '2', REAL: '', TAKEN: 'program' })
    expect(config.values).toEqual({ a: '2', b: '2', taken: 'program' })
    expect(load({ '.env': 'A=3' }, { env }).variables).toEqual({ A: '3' })
  })

  it('keeps the old values through a refused reload, and does not feed them to env()', async () => {
    const at = scratch({ '.env': 'PORT=1\nURL=u' })
    const env = {}
    const provider = dotenvFiles({ dir: at(), env, populate: true })
    const config = await loadConfig({ schema, providers: [provider, envProvider({ env })] })
    put(at('.env'), 'PORT=x')
    await failure(config.reload())
    expect([env, provider.variables()]).toEqual(Array(2).fill({ PORT: '1', URL: 'u' }))
    put(at('.env'), 'PORT=2')
    await config.reload()
    expect([config.values, env]).toEqual([{ port: 2 }, { PORT: '2' }])
  })
})

it('watches files that appear, change and go', async () => {
  const at = scratch({ '.env': 'HOST=a\nURL=//${HOST}' })
  const { reaches } = await watched(loadConfig, { providers: [dotenvFiles({ dir: at(), env: {}, populate: true })] })
  for (const host of ['b', 'c']) {
    put(at('.env.local'), `HOST=${host}`)
    await reaches({ host, url: `//${host}` })
  }
  rmSync(at('.env.local'))
  await reaches({ host: 'a', url: '//a' })
})

describe.skipIf(process.platform === 'win32')('a named pipe', () => {
  it('is read once, and serves watching and reloading', async () => {
    const at = scratch()
    execFileSync('mkfifo', [at('.env')])
    const writer = startNode(
      script(
        "import fs from 'node:fs'; fs.writeSync(1, 'ready'); fs.writeFileSync(process.argv[1], 'A=1')",
        at('.env'),
      ),
    )
    await expect.poll(() => writer.stdout).toBe('ready')
    const { config, reaches, errors } = await watched(loadConfig, { providers: [dotenvFiles({ dir: at(), env: {} })] })
    await config.reload()
    put(at('.env.local'), 'B=${A}')
    await reaches({ a: '1', b: '1' })
    expect(errors).toEqual([])
  })

  it('is an error if nothing writes to it', () => {
    const at = scratch()
    execFileSync('mkfifo', [at('.env')])
    expect(failure(() => dotenvFiles({ dir: at() }).variables()).message).toContain('no program writes')
  })
})

it('takes an empty entry for unset in a reference too, where its type is not text', () => {
  const load = (text) =>
    loadConfigSync({
      defaults: { port: 1, url: '' },
      providers: [dotenvFiles({ dir: scratch({ '.env': text })(), env: {} })],
    })
  expect(failure(() => load('PORT=\nURL=h:${PORT}')).code).toBe('undefined_reference')
  expect(load('PORT=\nURL=h:${PORT:-1}').values).toEqual({ port: 1, url: 'h:1' })
})

it.each([
  ['text', 'A=file', { a: 'default' }, { a: '' }, ['empty_variable']],
  ['an empty entry', 'A=', { a: 'default' }, { a: '' }, []],
  ['a number, for which it counts as unset', 'A=2', { a: 1 }, { a: 2 }, []],
])('warns only if an empty real variable takes a value away: %s', (_, text, defaults, values, warned) => {
  const providers = [dotenvFiles({ dir: scratch({ '.env': text })(), env: { A: '' } })]
  const config = loadConfigSync({ defaults, providers, onWarning() {} })
  expect([config.values, config.warnings.map(({ code }) => code)]).toEqual([values, warned])
})
