// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are references in configuration files
import { execFileSync } from 'node:child_process'
import { createECDH } from 'node:crypto'
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { interpolate, tolerant } from '@varve/core'
import { env } from '@varve/provider-env'
import { configDir, file, secretsDir } from '@varve/provider-file'
import { dotenvFile, dotenvFiles } from '@varve/provider-file/dotenv'
import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { application } from '../../../../tests/support/project.js'
import { insteadOfPopulating } from '../populating.js'
import { lintProject } from './lint.js'

function tracked(files) {
  const app = application(files)
  execFileSync('git', ['init', '-q'], { cwd: app.at() })
  execFileSync('git', ['add', '-f', ...Object.keys(files)], { cwd: app.at() })
  return app
}

async function lint(options, { fix = false, withoutSecrets = false, profiles = ['one'] } = {}) {
  const project = { definition: 'test', profiles, options: async () => ({ ...options(), ...insteadOfPopulating() }) }
  const { findings } = await lintProject(project, fix, { withoutSecrets })
  return findings.map(({ code, path }) => `${code} ${path}`)
}

function definition(options: string): string {
  return `import { defineConfig, file, interpolate, secretsDir } from 'varve'
    import { z } from 'zod'
    export default defineConfig(() => (${options}), { profiles: ['one'] })`
}

it('finds the secrets that a file holds beside references', async () => {
  const clear = [
    'url: postgres://app:hunter2hunter2@${HOST}/x',
    'password: ${UNSET:-hunter2}',
    'nested: ${HOST:-${UNSET:-postgres://app:hunter2@db/x}}',
    'a_token: hunter2${HOST}',
    'b_token: pa$${ss}word',
    'c_token: "never encrypted: hunter2"',
    'passwords: ["${PW}", hunter2]',
    'vars: [{ name: DB_PASSWORD, value: hunter2 }, { name: HOST, value: "${HOST}" }]',
    'listed: postgres://app:hunter2@${HOST}/x',
  ]
  const safe = [
    'url2: postgres://app:${PW}@${HOST}:5432/x',
    'd_token: Bearer ${PW}',
    'e_token: "${UNSET:-}"',
    'f_token: ${PW:?set it first}',
    'g_token: ${config:d_token}',
    'dsn: Server=db;Password=${PW};Pooling=true',
    'listed2: postgres://app:${PW}@db/x',
    'users: [{ name: a, password: "${PW}" }, { name: b, password: "" }]',
    'exempt: postgres://app:hunter2@${HOST}/x',
  ]
  const { at } = tracked({ 'a.yaml': [...clear, ...safe].join('\n') })
  const providers = () => [interpolate(file(at('a.yaml')), { env: { HOST: 'db', PW: CANARY } })]
  expect(await lint(() => ({ providers: providers(), secrets: ['listed', 'listed2'], notSecret: ['exempt'] }))).toEqual(
    clear.map((line) => `secret_in_clear ${line.split(':')[0]}`),
  )
})

it('finds a secret in a .env entry that only another provider, or none, gives a key', async () => {
  const { at } = tracked({ '.env': 'APP_A=1\nX=hunter2\nOTHER_PASSWORD=hunter3\nAPP_TOKEN="${X}"\n' })
  const real = {}
  const providers = () => [
    dotenvFiles({ dir: at(), env: real, prefix: 'APP' }),
    env({ env: real, bind: { 'db.password': 'X' } }),
  ]
  expect(await lint(() => ({ providers: providers() }))).toEqual([
    'secret_in_clear db.password',
    'secret_in_clear OTHER_PASSWORD',
  ])
})

it('takes no public key, and no path of a secret, for a secret', async () => {
  const publicKey = createECDH('secp256k1').generateKeys('hex', 'compressed')
  const { at } = tracked({ '.env': '' })
  writeFileSync(at('secret'), CANARY)
  writeFileSync(at('.env'), `DOTENV_PUBLIC_KEY="${publicKey}"\nDB_PASSWORD_FILE=${at('secret')}\nAPI_TOKEN=\n`)
  const real = {}
  const providers = () => [dotenvFiles({ dir: at(), env: real }), env({ env: real, readFile: readFileSync })]
  expect(await lint(() => ({ defaults: { dbPassword: '' }, providers: providers() }))).toEqual([])
})

it('takes no encrypted entry for a secret in clear', async () => {
  const pair = createECDH('secp256k1')
  const { at } = tracked({ '.env': `DOTENV_PUBLIC_KEY=${pair.generateKeys('hex', 'compressed')}\n` })
  const real = { DOTENV_PRIVATE_KEY: pair.getPrivateKey('hex').padStart(64, '0') }
  await dotenvFile(at('.env')).write([{ path: ['password'], value: CANARY }])
  for (const provider of [() => dotenvFile(at('.env'), { env: real }), () => dotenvFiles({ dir: at(), env: real })])
    expect(await lint(() => ({ providers: [provider()] }))).toEqual([])
})

it.each([
  ['json', '{ "url": "x://a:hunter2@${H}", "password": "${P}" }'],
  ['toml', 'url = "x://a:hunter2@${H}"\npassword = \'${P}\'\n'],
  ['ini', 'url = x://a:hunter2@${H}\npassword = ${P}\n'],
  ['properties', 'url=x://a:hunter2@${H}\npassword=${P}\n'],
  ['env', 'URL=x://a:hunter2@${H}\r\nexport PASSWORD="${P}"\r\n'],
  ['yaml', 'url: >-\n  x://a:hunter2@${H}\npassword: |\n  ${P}\n'],
])('tells a password from a reference in %s', async (extension, text) => {
  const { at } = tracked({ [`a.${extension}`]: text })
  const options = () => ({ providers: [interpolate(file(at(`a.${extension}`)), { env: { H: 'db', P: CANARY } })] })
  expect(await lint(options)).toEqual(['secret_in_clear url'])
})

it('lints and fixes files that refer to keys of other sources', async () => {
  const { at } = application({
    'a.yaml': 'url: postgres://app:${config:db.password}@${config:host}/x\nport: 1\n',
    'b.yaml': 'port: 1\nx: 2\n',
    'local.yaml': 'host: db\n',
    'secrets/db.password': CANARY,
  })
  const files = ['b.yaml', 'local.yaml']
  const options = () => ({
    providers: [interpolate(file(at('a.yaml'))), ...files.map((name) => file(at(name))), secretsDir(at('secrets'))],
  })
  expect(await lint(options)).toEqual(['hidden_value port', 'redundant_override port'])
  expect(await lint(options, { fix: true })).toEqual([])
  expect(readFileSync(at('b.yaml'), 'utf8')).toBe('x: 2\n')
})

it.each([
  ['populate', { populate: true }, () => [], false],
  ['bind', {}, (real) => [env({ env: real, bind: { x: ['FIRST', 'LOG_LEVEL'], y: 'LOG_OLD' } })], false],
  ['prefix', {}, (real) => [env({ env: real, prefix: 'LOG' })], false],
  ['env() alone', {}, (real) => [env({ env: real })], true],
])('changes .env entries only if nothing else reads them: %s', async (_, settings, others, changes) => {
  const text = 'FIRST=a\nLOG_LEVEL=info\nLOG_OLD=b\n'
  const { at } = application({ '.env': text })
  const real = {}
  const options = () => ({
    defaults: { first: '', logLevel: 'info', fresh: '', x: '', y: '', level: '', old: '' },
    aliases: { logOld: 'fresh' },
    providers: [dotenvFiles({ dir: at(), env: real, ...settings }), ...others(real)],
  })
  await lint(options, { fix: true })
  const after = readFileSync(at('.env'), 'utf8')
  if (changes) expect(after).not.toContain('LOG_LEVEL')
  else expect(after).toBe(text)
})

it('deletes nothing that an unlisted profile may need', async () => {
  const files = { 'default.yaml': 'a: 1\nb: 1\n', 'development.yaml': 'a: 2\n', 'last.yaml': 'b: 1\n' }
  const { at } = application(files)
  const options = () => ({ providers: Object.keys(files).map((name) => file(at(name))) })
  expect(await lint(options, { fix: true, profiles: [] })).toHaveLength(3)
  for (const [name, text] of Object.entries(files)) expect(readFileSync(at(name), 'utf8')).toBe(text)
})

it('gives a schema that cannot run the same input after a fix', () => {
  const base = 'steps:\n  a: 1\n  b: 2\nname: x\nport: 1\n'
  const { at, varve } = application({
    'varve.config.js': definition(`{ providers: [file('a.yaml'), file('b.yaml')], schema: z.object({
      password: z.string(), port: z.number(), name: z.string().transform((text) => text + '!').default('x'),
      steps: z.record(z.string(), z.number()).transform(Object.values) }) }`),
    'a.yaml': base,
    'b.yaml': 'steps:\n  a: 3\nport: 1\n',
  })
  expect(varve('lint --fix').status).toBe(1)
  expect(['a.yaml', 'b.yaml'].map((name) => readFileSync(at(name), 'utf8'))).toEqual([base, 'steps:\n  a: 3\n'])
})

it('lints all else with --without-secrets', () => {
  const { varve } = tracked({
    'varve.config.js': definition(`{ providers: [interpolate(file('a.yaml')), secretsDir('secrets')], schema: z.object({
      password: z.string(), url: z.string(), copy: z.string(), token: z.string(), apiKey: z.string() }) }`),
    'a.yaml': `password: \${UNSET}\nurl: x://a:\${A_PASSWORD}\${B_PASSWORD}@h\ncopy: \${config:token}\napiKey: ${CANARY}\ntypo: 1\n`,
  })
  const [plain, excused] = [varve('lint'), varve('lint --without-secrets --json')]
  expect([plain.status, plain.stderr]).toEqual([1, expect.stringContaining('UNSET is not set')])
  expect(JSON.parse(excused.stdout).findings.map(({ code }) => code)).toEqual(['secret_in_clear', 'unknown_key'])
  expectNoCanary([plain, excused])
})

it.each([
  ['a missing file', (at) => [file(at('none.yaml'))], 'file_not_found'],
  ['a missing folder', (at) => [dotenvFiles({ dir: at('none') })], 'file_not_found'],
  ['a file for a folder', (at) => [tolerant(configDir(at('a.yaml')))], 'not_a_directory'],
  ['an unreadable folder', (at) => [configDir(at('loop'), { optional: true })], 'file_unreadable'],
  ['an unreadable folder of .env files', (at) => [dotenvFiles({ dir: at('loop') })], 'file_unreadable'],
  ['a tolerated syntax error', (at) => [tolerant(file(at('bad.json')))], 'syntax'],
  ['an unset variable', (at) => [interpolate(file(at('variable.yaml')))], 'undefined_reference'],
  ['an unset key', (at) => [interpolate(file(at('key.yaml')))], 'undefined_reference'],
  [
    'a variable that does not fit',
    (at) => [file(at('a.yaml')), env({ read: 'known', infer: true, env: { A: 'x' } })],
    'not_a_number',
  ],
])('fails on %s, even without secrets', async (_, providers, code) => {
  const { at } = application({
    'a.yaml': 'a: 1',
    'bad.json': '{',
    'variable.yaml': 'host: ${UNSET_HOST}',
    'key.yaml': 'host: ${config:other}',
  })
  symlinkSync(at('loop'), at('loop'))
  for (const withoutSecrets of [false, true])
    await expect(lint(() => ({ providers: providers(at) }), { withoutSecrets })).rejects.toMatchObject({ code })
})
