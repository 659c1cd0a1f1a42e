import { execSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { defineConfig, loadConfig, loadConfigSync, memory } from '@varve/core'
import { env } from '@varve/provider-env'
import { file, secretsDir } from '@varve/provider-file'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { param, parameters } from '@varve/schema'
import { ConfigError, createIssue } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { codes, failure, node, put, scratch, script } from '../support/helpers.js'
import { application } from '../support/project.js'
import { warned, withDotenv } from './load.js'

const load = (options, ...providers) => loadConfigSync({ providers, onWarning() {}, ...options })

describe('an unknown key', () => {
  const defaults = { db: { port: 1 }, labels: {}, servers: [{ host: '' }] }
  it.each([
    [{ prot: 1 }, 'prot'],
    [{ db: { prot: 1 } }, 'db.prot'],
    [{ servers: [{ hots: 'h' }] }, 'servers.0.hots'],
  ])('beside defaults is an error under strict: %j', (values, path) => {
    expect(failure(() => load({ defaults, strict: true }, memory(values))).issues).toMatchObject([
      { code: 'unknown_key', path },
    ])
  })

  it.each([
    [{ strict: true, unknownKeys: 'warn' }, undefined, ['unknown_key']],
    [{ strict: true, unknownKeys: 'allow' }, 1, []],
    [{ unknownKeys: 'error' }, 1, ['option_ignored']],
  ])('with %j', (options, value, warnings) => {
    const config = load({ defaults, ...options }, memory({ extra: 1, labels: { any: 'x' } }))
    expect([config.get('extra'), config.get('labels.any'), warned(config)]).toEqual([value, 'x', warnings])
  })

  it('is not what an undeclared entry is, unless it has the prefix', () => {
    const later = (real) => [env({ env: real, prefix: 'APP' })]
    const options = { defaults, strict: true, dotenv: { populate: true } }
    const { config, real } = withDotenv('OTHER=1\nDB=x\nDB_OTHER=1\nDB__PORT__X=1', later, options)
    expect([config.values, warned(config), real.OTHER]).toEqual([defaults, [], '1'])
    expect(codes(failure(() => withDotenv('APP_OTHER=1', later, options)))).toEqual(['unknown_key'])
  })
})

describe.each([
  ['a file', (at) => file(at('app.json'), { format: 'json' })],
  ['secretsDir', (at) => secretsDir(at('secrets'))],
  ['dotenvFiles', (at) => dotenvFiles({ dir: at(), env: {} })],
  ['a variable', () => env({ env: { PIN: '' }, allowEmpty: true })],
  ['a _FILE variable', (at) => env({ env: { PIN_FILE: at('secrets/pin') }, readFile: readFileSync })],
])('an empty secret from %s', (_, source) => {
  const schema = parameters({ pin: param.string('PIN').sensitive() })
  const loadOver = (strict, ...lower) => {
    const at = scratch({ 'app.json': '{ "pin": "" }', 'secrets/pin': '\n', '.env': 'PIN=' })
    return loadConfig({ schema, strict, providers: [...lower, source(at)], onWarning() {} })
  }

  it('is taken, with a warning', async () => {
    const config = await loadOver(false)
    expect([config.values.pin, warned(config)]).toEqual(['', ['empty_secret']])
  })

  it('is unset under strict', async () => {
    expect((await loadOver(true, memory({ pin: 'lower' }))).values.pin).toBe('lower')
    const { issues } = await failure(loadOver(true))
    expect(issues).toMatchObject([{ code: 'missing', message: expect.stringContaining('an empty secret') }])
  })
})

it('refuses a reload that empties a required secret, and saves over an empty one', async () => {
  const at = scratch({ 'app.json': '{ "PIN": "" }', 'secrets/pin': 'a' })
  const schema = parameters({ pin: param.string('PIN').sensitive() })
  const settings = file(at('app.json'))
  const config = await loadConfig({ schema, strict: true, providers: [settings, secretsDir(at('secrets'))] })
  put(at('secrets/pin'), '')
  expect([(await failure(config.reload())).code, config.values.pin]).toEqual(['missing', 'a'])
  await config.save(settings, { pin: 'b' })
  expect([readFileSync(at('app.json'), 'utf8'), config.values.pin]).toEqual(['{ "PIN": "b" }', 'b'])
})

it.each([
  [param.string('Tag'), { TAG: '' }, {}, /TAG is empty, .*allowEmpty/],
  [param.string('Tag'), { APP_TAG: '' }, { prefix: 'APP' }, /APP_TAG is empty, .*allowEmpty/],
  [param.string('Tag'), { LABEL: '' }, { bind: { tag: 'LABEL' } }, /LABEL is empty, .*allowEmpty/],
  [param.int('Tag'), { TAG: '' }, {}, /TAG is empty, which counts as unset; set/],
])('says that the variable of a missing key is empty: %#', (tag, variables, options, message) => {
  const error = failure(() => load({ schema: parameters({ tag }) }, env({ env: variables, ...options })))
  expect(error.issues).toMatchObject([{ code: 'missing', message: expect.stringMatching(message) }])
})

describe('warns', () => {
  it.each([
    ['the definition has none', { profile: undefined }, undefined, ['profile_too_late']],
    ['a load names one', { profile: undefined }, 'development', []],
    ['the definition never looks for one', {}, undefined, []],
  ])('of a profile in .env as needed, where %s', (_, settings, profile, expected) => {
    const dir = scratch({ '.env': 'STAGE=production' })()
    const build = ({ profile: mode }) => ({ providers: [dotenvFiles({ dir, mode, env: {} })], onWarning() {} })
    const definition = defineConfig(build, { profiles: ['development', 'production'], ...settings })
    expect(warned(definition.loadSync({ profile }))).toEqual(expected)
  })

  it('of a mode in .env, and of a missing folder', () => {
    const at = scratch({ '.env': 'NODE_ENV=production', '.env.production': '' })
    expect(warned(load({}, dotenvFiles({ dir: at(), mode: undefined, env: {} })))).toEqual(['profile_too_late'])
    expect(warned(load({}, dotenvFiles({ dir: at('absent'), env: {} })))).toEqual(['file_not_found'])
  })

  it('where there is no process.env', () => {
    const program = `import { loadConfigSync } from '@varve/core'; import { env } from '@varve/provider-env'
      const { stdout } = process
      delete globalThis.process
      loadConfigSync({ providers: [env()], onWarning: ({ code }) => stdout.write(code) })`
    expect(node(script(program)).stdout).toBe('no_environment')
  })
})

it.each([
  [['not_a_number', 'unknown_key!', 'unknown_key!'], 'Configuration is invalid (1 problem, 2 warnings)'],
  [['unreachable', 'cache_unusable'], 'A configuration source failed (2 problems)'],
  [['unreachable', 'syntax'], 'Configuration is invalid (2 problems)'],
  [['conflict'], 'Configuration was not saved (1 problem)'],
])('heads an error of %j with "%s"', (list, heading) => {
  const issues = list.map((code) => ({ ...createIssue(code.replace('!', ''), 'why'), warning: code.endsWith('!') }))
  expect(new ConfigError(issues).message.split('\n')[0]).toBe(heading)
})

describe('the command', () => {
  const FILES = {
    '.env.development': 'DB_PORT=1\nDB_PASSWORD=development\nEXTRA=extra',
    '.env.production': 'DB_PORT=80x',
    'varve.config.js': `import { defineConfig, dotenvFiles, env, param, parameters } from 'varve'
      process.on('exit', () => process.env.DB_PORT && console.log('populated'))
      const schema = parameters({ db: { port: param.port('Port'), password: param.string('Password').sensitive() } })
      const build = ({ profile }) => ({ schema, strict: true, providers: [dotenvFiles({ mode: profile, populate: true }), env()] })
      export default defineConfig(build, { profiles: ['development', 'production'] })`,
  }

  it('checks each profile by itself, and populates nothing', () => {
    const stdout = 'development: ok: 2 keys\nproduction: failed: 2 problems\n'
    expect(application(FILES).varve('check --all-profiles')).toMatchObject({ status: 1, stdout })
  })

  it('gives the populated variables to the program that it runs', () => {
    expect(application(FILES).varve('run -- printenv EXTRA')).toMatchObject({ status: 0, stdout: 'extra\n' })
  })

  it("finds a revision's files in the parent folders", () => {
    const definition = `import { defineConfig, dotenvFiles } from 'varve'
      export default defineConfig(() => ({ providers: [dotenvFiles({ dir: 'app', up: true })] }))`
    const { at, varve } = application({
      '.env': 'A=1',
      'app/.env': 'B=1',
      '.gitignore': 'node_modules',
      'varve.config.js': definition,
    })
    const identity = '-c user.name=test -c user.email=test@example.com'
    execSync(`git init -q && git add -A && git ${identity} commit -qm first`, { cwd: at() })
    expect(varve('diff --rev HEAD --exit-code')).toMatchObject({ status: 0, stderr: '' })
  })

  it('gives a script no redacted value under strict', () => {
    const { varve } = application(FILES)
    expect(varve('get db.password')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('--reveal'),
    })
    expect(varve('get db.password --reveal')).toMatchObject({ status: 0, stdout: 'development\n' })
  })
})
