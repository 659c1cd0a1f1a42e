import { readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../tests/support/canary.js'
import { node } from '../../../tests/support/helpers.js'
import { application, COMMAND } from '../../../tests/support/project.js'

const FILES = {
  'schema.ts': `import { param, parameters } from 'varve/schema'
    export const schema = parameters({ port: param.port().default(8080 as number), pin: param.string().sensitive() }, { quiet: true })`,
  'varve.config.ts': `import { cli, configDir, defineConfig, env, file } from 'varve'
    import { schema } from './schema.js'
    export default defineConfig(
      ({ profile }) => ({ schema, providers: [configDir('config', { profile }), file('local.yaml'), env({ prefix: 'APP' }), cli()] }),
      { profiles: ['development', 'production'], profile: process.env.STAGE },
    )`,
  'config/default.yaml': `port: 3000\npin: ${CANARY}`,
  'config/production.yaml': 'port: 80',
  'local.yaml': '# mine\n',
}

it("sees what the application sees, in the profile that is named, and keeps its own flags from the application's", () => {
  const { varve } = application(FILES)
  const ports = [
    varve('get port --json'),
    varve('get port --profile production'),
    varve('get port', { STAGE: 'production' }),
  ]
  expect(ports.map(({ stdout, stderr }) => stdout + stderr)).toEqual(['3000\n', '80\n', '80\n'])
  expect(varve('get pin').stdout).toBe('[redacted]\n')
})

it('warns that it is not read when flags name the sources', () => {
  expect(application(FILES).varve('get port --file config/production.yaml')).toMatchObject({
    stdout: '80\n',
    stderr: expect.stringContaining('varve.config.ts is not read'),
  })
})

it('saves to the last provider that can be written, and keeps a secret hidden while it repairs', () => {
  const { at, varve } = application({ ...FILES, 'local.yaml': '# mine\nport: x\n' })
  expectNoCanary([varve(['set', 'pin', CANARY, '--json'])])
  expect(varve('set port 81')).toMatchObject({ status: 0, stderr: 'saved to file:local.yaml\n' })
  expect(readFileSync(at('local.yaml'), 'utf8')).toBe(`# mine\nport: 81\npin: ${CANARY}\n`)
})

it.each([
  ['app.mjs', "import { defineConfig } from 'varve/core'; export default defineConfig(() => ({ defaults: { a: 1 } }))"],
  ['app.cjs', "module.exports = require('varve/core').defineConfig(() => ({ defaults: { a: 1 } }))"],
])('reads --config %s', (name, text) => {
  expect(application({ [name]: text }).varve(`get a --config ${name}`).stdout).toBe('1\n')
})

it.each([
  [{ 'varve.config.js': 'export default {}' }, 'check', 'expected the default export to be what defineConfig gives'],
  [
    { 'varve.config.js': `throw new TypeError('${CANARY}')` },
    'check',
    'varve.config.js:1:7: error: the definition threw TypeError',
  ],
  [{ 'varve.config.js': '', 'varve.config.ts': '' }, 'check', 'choose one with --config'],
  [{}, 'check --config none.js', 'none.js: error: no such file'],
  [{}, 'check --file a.json --profile a', 'cannot be used with --file'],
])('refuses %j with %s', (files, line, message) => {
  const { status, stderr } = application(files).varve(line)
  expect([status === 0, stderr]).toEqual([false, expect.stringContaining(message)])
  expectNoCanary([stderr])
})

it('gives its version, help for a command and completion, with no configuration', () => {
  const { varve } = application({})
  expect(varve('--version').stdout).toMatch(/\d+\.\d+\.\d+/)
  expect(varve('help set').stdout).toContain('--into')
  expect(varve('completion bash').stdout).toContain('complete ')
})

it('does not let diff report a broken definition as a difference', () => {
  expect(application({ 'varve.config.js': 'throw 1' }).varve('diff a b --exit-code').status).toBe(2)
})

it.each([
  ['varve.config.ts', {}],
  ['varve.config.js', {}],
  ['varve.config.cjs', {}],
  ['schema.ts', { 'varve.config.ts': "import './schema.js'" }],
])('gives the line of a syntax error in %s, and no source text', (name, others) => {
  const { status, stderr } = application({ ...others, [name]: `\n\nconst a = '${CANARY}' '${CANARY}'\n` }).varve(
    'check',
  )
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(`^${name}:3:\\d+: error: the definition threw SyntaxError`),
  ])
  expectNoCanary([stderr])
})

it("is found in a parent, where its paths start, while paths in arguments start at the user's folder", () => {
  const { at } = application({ ...FILES, '.git/HEAD': '', 'a/b/schema.json': '{ "required": ["other"] }' })
  const varve = (line) => node([COMMAND, ...line.split(' ')], { cwd: at('a/b') })
  expect(varve('get port').stdout).toBe('3000\n')
  expect(varve('run -- node -p process.cwd()').stdout).toBe(`${realpathSync(at('a/b'))}\n`)
  expect(varve('check --schema schema.json').stderr).toContain('other: missing')
  expect(varve('set port 1 --into local.yaml').status).toBe(2)
  expect(varve('set port 1 --into ../../local.yaml').status).toBe(0)
  writeFileSync(at('local.yaml'), 'port: x')
  expect(varve('check').stderr).toMatch(/^\.\.\/\.\.\/local.yaml:1:7: error: /)
})

it.each([
  ['with no root above', {}],
  ['beyond the root', { '.git/HEAD': '', 'a/.git/HEAD': '' }],
])('is not looked for %s', (_, roots) => {
  const { at } = application({ ...FILES, ...roots, 'a/b/x': '' })
  expect(node([COMMAND, 'check'], { cwd: at('a/b') }).stderr).toMatch(
    /expected a source.*application's folder.*--config/,
  )
})

it('prints what a value holds, or refuses one that shows nothing', () => {
  const { varve } = application({
    'varve.config.js': `import { defineConfig } from 'varve'; import { z } from 'zod'
      const made = (make) => z.string().default('').transform(make)
      export default defineConfig(() => ({ schema: z.object({
        set: made(() => new Set(['a'])), map: made(() => new Map([['a', /b/i]])), far: made(() => 1 / 0), code: made(() => () => 1),
      }) }))`,
  })
  expect(varve('explain').stdout.replace(/ {2}\(.*/g, '')).toBe(
    'set = ["a"]\nmap = {"a":"/b/i"}\nfar = "Infinity"\ncode = "[Function]"\n',
  )
  expect(JSON.parse(varve('get set').stdout)).toEqual(['a'])
  expect(varve('get code')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('no form as text') })
  expect(varve('run -- true')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('code: this value has no form'),
  })
  expect(varve('convert --to json')).toMatchObject({ status: 1, stdout: '' })
})

it.each(['ts', 'js'])('explains, checks, compares and saves with a .%s definition from varve/read', (extension) => {
  const { at, varve } = application({
    [`varve.config.${extension}`]: `import { defineConfig, param, parameters, yamlFile } from 'varve/read'
      const schema = parameters({ port: param.port('Port'), pin: param.string('Pin').sensitive().default('qzx-9k2w') })
      const base = yamlFile('a.yaml')
      export default defineConfig(
        ({ profile }) => ({ schema, providers: profile === 'b' ? [base, yamlFile('b.yaml')] : [base] }),
        { profiles: ['a', 'b'] },
      )`,
    'a.yaml': 'port: 1 # kept\n',
    'b.yaml': 'port: 2\n',
  })
  expect(varve('explain').stdout).toMatch(/port = 1 +\(a.yaml:1:7\)\npin = \[redacted]/)
  expect(varve('check').status).toBe(0)
  expect(varve('diff a b').stdout).toContain('b.yaml:1:7')
  expect(varve('set port 3').status).toBe(0)
  expect(readFileSync(at('a.yaml'), 'utf8')).toBe('port: 3 # kept\n')
})
