import { existsSync, realpathSync } from 'node:fs'
import { expect, it } from 'vitest'
import { node } from '../../../../tests/support/helpers.js'
import { application, COMMAND } from '../../../../tests/support/project.js'

const AWKWARD = '$(touch x) `a` "b" \\n\n é'
const printing = [
  '--',
  process.execPath,
  '-p',
  'JSON.stringify([process.env, process.argv.slice(1)])',
  '--',
  '$HOME *',
  '--json',
]

it('names each value as its variable, or as env would read it, and passes it as it is', () => {
  const { varve } = application({
    'varve.config.js': `import { defineConfig, dotenvFiles, env, jsonFile } from 'varve'
      export default defineConfig(() => ({
        defaults: { dbPort: 0, mode: '', http: { maxBody: 1, hosts: ['a', 'b'], none: null } },
        providers: [jsonFile('a.json'), dotenvFiles(), env({ prefix: 'APP' })],
      }))`,
    'a.json': JSON.stringify({ text: AWKWARD }),
    '.env': 'Db_Port=007\nURL=h:${Db_Port}\n',
  })
  const { stdout, stderr } = varve(['run', ...printing], { APP_MODE: 'fast' })
  const [variables, args] = JSON.parse(stdout)
  expect([stderr, args]).toEqual(['', ['$HOME *', '--json']])
  expect(variables).toMatchObject({
    Db_Port: '007',
    URL: 'h:007',
    APP_MODE: 'fast',
    APP__TEXT: AWKWARD,
    APP__HTTP__MAX_BODY: '1',
    APP__HTTP__HOSTS: '["a","b"]',
  })
  expect(Object.keys(variables).filter((name) => /NONE|APP__MODE|APP__DB/.test(name))).toEqual([])
})

it('uses upper snake case without env, and warns where that replaces a variable', () => {
  const { stdout, stderr } = application({ 'a.yaml': 'db: { maxSize: 1 }\nlang: x' }).varve(
    ['run', '-f', 'a.yaml', ...printing],
    { LANG: 'C' },
  )
  expect([JSON.parse(stdout)[0], stderr]).toEqual([
    expect.objectContaining({ DB_MAX_SIZE: '1', LANG: 'x' }),
    'a.yaml:2:7: warning: lang: replaces the variable LANG\n',
  ])
})

it.each([
  ['invalid', 'a: ['],
  ['ambiguous', 'a: { b: 1 }\na_b: 2'],
])('starts nothing if the configuration is %s', (_, text) => {
  const { at, varve } = application({ 'a.yaml': text })
  const { status } = varve(['run', '-f', 'a.yaml', '--', process.execPath, '-e', "fs.writeFileSync('started', '')"])
  expect([status, existsSync(at('started'))]).toEqual([1, false])
})

it('passes on the exit status', () => {
  const { varve } = application({ 'a.yaml': '' })
  const statuses = [[process.execPath, '-e', 'process.exit(7)'], ['./none'], []].map(
    (words) => varve(['run', '-f', 'a.yaml', '--', ...words]).status,
  )
  expect(statuses).toEqual([7, 127, 2])
})

it.each([
  ['a variable', '', { APP_DB_PASSWORD_FILE: 'pw' }, 'dotenvFiles(), env({ prefix: "APP", readFile })'],
  [
    'a bound variable',
    '',
    { APP_DB_PASSWORD_FILE: 'pw' },
    'env({ bind: { "db.password": "APP_DB_PASSWORD" }, readFile })',
  ],
  ['an entry', 'APP_DB_PASSWORD_FILE=pw', {}, 'dotenvFiles(), env({ prefix: "APP", readFile })'],
  [
    'a populated entry',
    'APP_DB_PASSWORD_FILE=pw',
    {},
    'dotenvFiles({ populate: true }), env({ prefix: "APP", readFile })',
  ],
])('keeps the path in %s that names a file', (_, entries, real, providers) => {
  const { varve } = application({
    'varve.config.js': `import { readFileSync as readFile } from 'node:fs'
      import { defineConfig, dotenvFiles, env } from 'varve'
      export default defineConfig(() => ({ defaults: { db: { password: '' } }, providers: [${providers}] }))`,
    '.env': entries,
    pw: 'content-of-the-file\n',
  })
  const { stdout, stderr } = varve(['run', ...printing], real)
  expect([JSON.parse(stdout)[0].APP_DB_PASSWORD_FILE, stderr]).toEqual(['pw', ''])
  expect(stdout).not.toContain('content-of-the-file')
})

it.each([
  ['real', /^\.env:1:9: warning: .*replaces the variable DB_HOST\n$/],
  ['file', /^$/],
])('warns if an entry replaces a variable with other text: %s', (DB_HOST, warning) => {
  const { stdout, stderr } = application({ '.env': 'DB_HOST=file' }).varve(['run', '-f', '.env', ...printing], {
    DB_HOST,
  })
  expect([JSON.parse(stdout)[0].DB_HOST, stderr]).toEqual(['file', expect.stringMatching(warning)])
})

it.each(
  [
    [
      'a value is too large',
      `big: ${'x'.repeat(3_000_000)}`,
      process.execPath,
      126,
      'the largest is BIG, with 3000000 bytes',
    ],
    ['the path goes through a file', '', './a.yaml/x', 126, 'cannot start ./a.yaml/x: ENOTDIR'],
    ['the program is not executable', '', './a.yaml', 126, 'cannot start ./a.yaml: EACCES'],
    ['the name is empty', '', '', 2, 'expected the name of a program'],
  ].map(([name, text, program, status, reason]) => ({ name, text, program, status, reason })),
)('says why it cannot start if $name', ({ text, program, status, reason }) => {
  const result = application({ 'a.yaml': text }).varve(['run', '-f', 'a.yaml', '--', program])
  expect([result.status, result.stderr]).toEqual([
    status,
    expect.stringMatching(/^varve: error: .*\n(Run varve.*\n)?$/),
  ])
  expect(result.stderr).toContain(reason)
})

it('gives the winning value to a variable that a later source overrides', () => {
  const { varve } = application({
    'varve.config.js': `import { defineConfig, dotenvFiles, env, file } from 'varve'
      export default defineConfig(() => ({
        defaults: { db: { host: '', port: 0 } },
        providers: [dotenvFiles({ populate: true }), env(), file('a.yaml')],
      }))`,
    '.env': 'DB_HOST=old',
    'a.yaml': 'db: { host: new, port: 3 }',
  })
  const { stdout, stderr } = varve(['run', ...printing], { DB_PORT: '2' })
  expect(JSON.parse(stdout)[0]).toMatchObject({ DB_HOST: 'new', DB_PORT: '3' })
  expect(stderr).toContain('replaces the variable DB_PORT')
})

it('gives a program in a subfolder the same files that the definition has read', () => {
  const { at } = application({
    '.git/HEAD': '',
    'varve.config.js': `import { readFileSync } from 'node:fs'
      import { defineConfig, env, param, parameters } from 'varve'
      const schema = parameters({ password: param.string(), out: param.path() })
      export default defineConfig(() => ({ schema, providers: [env({ readFile: readFileSync })] }))`,
    pw: 'root',
    'sub/pw': 'sub',
  })
  const { stdout } = node([COMMAND, 'run', ...printing], { cwd: at('sub'), env: { PASSWORD_FILE: 'pw', OUT: './out' } })
  const root = realpathSync(at())
  expect(JSON.parse(stdout)[0]).toMatchObject({ PASSWORD_FILE: `${root}/pw`, OUT: `${root}/out` })
})
