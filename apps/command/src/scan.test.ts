import { execFileSync } from 'node:child_process'
import { generateKeyPairSync, randomBytes } from 'node:crypto'
import { rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { node } from '../../../tests/support/helpers.js'
import { application, COMMAND } from '../../../tests/support/project.js'

const fresh = () => `Z${randomBytes(10).toString('hex')}`
const token = fresh()

function project(files) {
  return application({
    'varve.config.js': `import { defineConfig, dotenvFiles, env, interpolate, param, parameters, yamlFile } from 'varve'
      const schema = parameters({ port: param.port(), databaseUrl: param.string(), apiToken: param.string() })
      export default defineConfig(({ profile }) => ({ schema, unknownKeys: 'allow', providers: [
        interpolate(yamlFile(profile + '.yaml', { optional: true })), dotenvFiles({ prefix: 'APP' }), env({ prefix: 'APP' }),
      ] }), { profiles: ['dev', 'prod'] })`,
    '.env': `APP_PORT=1\nAPP_DATABASE_URL=postgres://db/app\nAPP_API_TOKEN=${token}\n`,
    ...files,
  })
}

const leaksOf = ({ stdout }) => JSON.parse(stdout).leaks.map(({ file, key }) => `${file} ${key}`)

it('prints file, line and key, and never the value, even of a name', () => {
  const { varve } = project({ 'dist/.a.js': `\né "${token}"`, [`dist/${token}.txt`]: '' })
  const { status, stdout, stderr } = varve('scan dist')
  expect([status, stdout]).toEqual([1, 'failed: 2 leaks\n'])
  expect(stderr).toContain('dist/.a.js:2:4: error: apiToken: this secret is in this file\n')
  expect(stderr).toContain('dist/[redacted].txt:1:1')
  for (const flag of ['--json', '--reporter=sarif', '--reveal'])
    expect(JSON.stringify(varve(`scan dist ${flag}`))).not.toContain(token)
})

it('looks for overridden secrets, unused entries, items, and parts', () => {
  const [low, unused, item, password, real, hidden] = Array.from({ length: 6 }, fresh)
  const pem = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({ type: 'pkcs8', format: 'pem' })
  const { varve } = project({
    'dev.yaml': JSON.stringify({ apiToken: low, passwords: [item], tls: pem }),
    '.env.local': `OTHER_SECRET=${unused}\nAPP_API_TOKEN=${hidden}\nAPP_DATABASE_URL=postgres://u:${password}%40@db.internal.example/app`,
    'dist/a': low,
    'dist/b': unused,
    'dist/c': item,
    'dist/d': `${password}@`,
    'dist/e': pem.split('\n')[9],
    'dist/f': real,
    'dist/g': hidden,
    'dist/h': token,
    'dist/harmless': `@db.internal.example/app postgres://u: ${pem.split('\n')[0]}`,
  })
  expect(leaksOf(varve('scan dist --json', { APP_API_TOKEN: real }))).toEqual([
    'dist/a apiToken',
    'dist/b OTHER_SECRET',
    'dist/c passwords.0',
    'dist/d databaseUrl',
    'dist/e tls',
    'dist/f apiToken',
    'dist/g APP_API_TOKEN',
    'dist/h APP_API_TOKEN',
  ])
})

it('goes on with invalid values and unset variables, and says so', () => {
  const other = fresh()
  const { varve } = project({
    '.env': 'APP_PORT=none',
    'dev.yaml': `password: ${other}\ndatabaseUrl: \${UNSET_PASSWORD}`,
    'dist/a': other,
  })
  const { stderr } = varve('scan dist')
  for (const text of ['does not load', 'UNSET_PASSWORD', 'not looked for: apiToken', 'dist/a:1:1: error: password'])
    expect(stderr).toContain(text)
})

it('says that it checked nothing if the only secret is a placeholder', () => {
  const { status, stdout, stderr } = project({ '.env': 'APP_API_TOKEN=your-api-key', a: 'your-api-key' }).varve(
    'scan a',
  )
  expect([status, stdout]).toEqual([0, 'nothing checked: there is no secret to look for\n'])
  expect(stderr).toContain('apiToken: this secret is too short or common')
})

it('does not look for a public token that starts as a secret one does', () => {
  const [secret, open] = [1, 2].map(() => `eyJhbGciOiJIUzI1NiJ9.eyJ${'aB3'.repeat(40)}.${fresh()}${fresh()}`)
  const { varve } = application({
    'varve.config.js': `import { defineConfig, jsonFile } from 'varve'
      export default defineConfig(() => ({ notSecret: ['open'], providers: [jsonFile('app.json')] }))`,
    'app.json': JSON.stringify({ secret, open }),
    'dist/a': open,
    'dist/b': secret,
  })
  expect(leaksOf(varve('scan dist --json'))).toEqual(['dist/b secret'])
})

it('takes the secrets of every profile with --all-profiles', () => {
  const other = fresh()
  const { varve } = project({ 'prod.yaml': `password: ${other}`, a: other })
  expect(varve('scan a').stdout).toBe('ok: looked for 1 secret in 1 file\n')
  expect(leaksOf(varve('scan a --all-profiles --json'))).toEqual(['a password'])
})

it('passes over a source only in a scan of the whole project', () => {
  const { at, varve } = project({ 'dist/a': '' })
  rmSync(at('node_modules'), { recursive: true })
  symlinkSync('../.env', at('dist/.env'))
  expect(leaksOf(varve('scan . -f dotenv:.env --json'))).toEqual(['dist/.env app_api_token'])
  expect(varve('scan .env -f dotenv:.env').status).toBe(1)
})

it('ends on loops and pipes, and refuses what it cannot read', () => {
  const { at, varve } = project({ 'dist/a': '', 'bad.br': 'not brotli' })
  symlinkSync('.', at('dist/loop'))
  symlinkSync('self', at('dist/self'))
  execFileSync('mkfifo', [at('dist/pipe')])
  expect(varve('scan dist')).toMatchObject({ status: 0, stderr: expect.stringContaining('dist/pipe is not a regular') })
  expect(varve('scan dist/pipe gone bad.br')).toMatchObject({
    status: 1,
    stdout: 'failed: 3 paths could not be read\n',
  })
  expect(varve('scan').status).toBe(2)
})

it("reads the index with --staged, and names files from the user's folder", () => {
  const { at } = project({ 'sub/staged': token, 'sub/later': '' })
  const git = (...args) => execFileSync('git', args, { cwd: at(), stdio: 'pipe' })
  git('init')
  git('add', '-f', 'sub', '.env')
  writeFileSync(at('sub/staged'), '')
  writeFileSync(at('sub/later'), token)
  const varve = (...args) => node([COMMAND, 'scan', ...args], { cwd: at('sub') })
  expect(leaksOf(varve('--staged', '--json'))).toEqual(['../.env apiToken', 'staged apiToken'])
  const { stdout, stderr } = varve('later', '--reporter', 'github')
  expect([stdout, stderr]).toEqual([expect.stringContaining('file=sub/later,'), expect.stringMatching(/^later:1:1: /)])
})

it('finds what a framework leaves of a secret that it cuts at a $', () => {
  const start = randomBytes(12).toString('hex')
  const { varve } = application({ 'a.yaml': `token: ${start}$abc`, 'dist/a.js': `"${start}"` })
  expect(varve('scan dist --file a.yaml')).toMatchObject({ status: 1, stderr: expect.stringContaining('token') })
})
