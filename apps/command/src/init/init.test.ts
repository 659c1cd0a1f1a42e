import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { blocksOf } from '../../../../tests/manual/blocks.js'
import { node, put, ROOT, scratch } from '../../../../tests/support/helpers.js'
import { initialised, manifest } from '../../../../tests/support/init.js'
import { application } from '../../../../tests/support/project.js'

it('writes a working example in an empty folder, where Varve is not installed', () => {
  const at = scratch()
  const { status, stdout } = node([join(ROOT, 'dist/bin/main.js'), 'init'], { cwd: at() })
  expect([status, stdout, readdirSync(at())]).toEqual([0, expect.stringContaining('It loads.'), ['varve.config.ts']])
  const { values, complaints } = initialised({})
  expect([values({ PORT: '80' }), complaints()]).toEqual([{ PORT: 80, GREETING: 'Hello' }, ''])
})

it('writes the definition that the README shows', () => {
  const shown = (name) => blocksOf('README.md').find(({ file }) => file === name).content
  expect(`// varve.config.ts\n${initialised({ '.env': shown('.env') }).text}`).toBe(shown('varve.config.ts'))
})

it('overwrites no definition, and with --dry-run prints what it would write', () => {
  const { at, varve } = application({ '.env': 'A=1\n' })
  const { stdout } = varve('init --dry-run')
  expect(readdirSync(at()).sort()).toEqual(['.env', 'node_modules', 'package.json'])
  expect(varve('init --config varve.config.mjs').stdout).toContain("import definition from './varve.config.mjs'")
  expect(varve('get A').stdout).toBe('1\n')
  const again = varve('init')
  expect([again.status, again.stderr]).toEqual([1, expect.stringContaining('varve.config.mjs: error: this is here')])
  expect(readFileSync(at('varve.config.mjs'), 'utf8')).toBe(stdout)
  expect(varve('init --profile production').status).toBe(2)
})

it('gives the values of node-config in each of its environments, and runs no other module', () => {
  const { at, text, stderr, values } = initialised({
    ...manifest('config', 'dotenv'),
    '.env': 'DB_USER=app\n',
    'config/default.json': '{ "db": { "host": "localhost", "port": 5432 } }',
    'config/production.json': '{ "db": { "host": "db.internal" } }',
    'config/production-2.json': '{}',
    'config/eu.json': '{ "region": "eu" }',
    'config/local.json': '{ "debug": true }',
    'config/connect.js': 'process.exit(7)',
    'config/custom-environment-variables.json': '{ "db": { "user": "DB_USER" } }',
  })
  expect(text).toContain("profiles: ['development', 'production', 'test', 'eu']")
  expect(stderr).toBe("config/connect.js: warning: if this is an environment's file, list it in profiles\n")
  const modules = join(ROOT, 'packages/provider-file/node_modules')
  const old = `require('${modules}/dotenv').config({ quiet: true }); JSON.stringify(require('${modules}/config').util.toObject())`
  for (const env of [{ NODE_ENV: '' }, { NODE_ENV: 'production' }, { NODE_ENV: 'production', NODE_CONFIG_ENV: 'eu' }]) {
    expect(values(env)).toEqual(JSON.parse(node(['-p', old], { cwd: at(), env }).stdout))
  }
})

it('names the values that node-config gives otherwise', () => {
  const yaml = 'password: ""\nwei: [1000000000000000001]\nsince: 2020-01-02\nlabel: "2020-01-02"\n'
  expect(initialised({ 'config/default.yaml': yaml }).stderr.trim().split('\n')).toEqual([
    'config/default.yaml:1:11: warning: password: under strict, an empty secret is unset',
    'config/default.yaml:2:6: warning: wei: node-config rounds an integer this large; Varve gives a bigint',
    'config/default.yaml:3:8: warning: since: node-config with js-yaml gives a Date; Varve gives the text',
  ])
})

it.each([[[]], [['zod']]])('declares the keys of data files, with %j', (dependencies) => {
  const password = randomBytes(12).toString('hex')
  const { text, values, complaints } = initialised({
    ...manifest(...dependencies),
    'config.yaml': `http:
  # Listening port
  port: 8080
  hosts: [a, b]
version: 2.20
db: { password: p${password}, replica: null }
workers: [{ name: a, weight: 0.5 }, { name: b }]
`,
    'config.production.yaml': 'http: { port: 80 }\ncdn: https://cdn.example.com\n',
    'config.example.yaml': 'other: 1\n',
    'docker-compose.yml': 'services: {}\n',
  })
  expect([text.includes(password), text.includes('Listening port')]).toEqual([false, true])
  expect(values({ NODE_ENV: 'production' })).toEqual({
    http: { port: 80, hosts: ['a', 'b'] },
    version: '2.20',
    db: { password: `p${password}`, replica: null },
    workers: [{ name: 'a', weight: 0.5 }, { name: 'b' }],
    cdn: 'https://cdn.example.com',
  })
  expect(complaints('const port: number = values.http.port')).toBe('')
})

it.each([
  ['values of several kinds', 'list: [1, { a: 1 }]\n', { list: [1, { a: 1 }] }],
  ['an empty map', 'hosts: {}\n', { hosts: {} }],
])('reads a data file with %s, with no schema', (_, yaml, expected) => {
  const { stderr, values } = initialised({ 'app.yaml': yaml })
  expect([stderr, values()]).toEqual([
    expect.stringMatching(/^app.yaml:1:\d+: warning: .* no schema is written/),
    expected,
  ])
})

it('prints a line that works in plain CommonJS', () => {
  const { at, stdout, varve } = initialised({ 'package.json': '{}', '.env': 'A=1\n' })
  renameSync(at('varve.config.ts'), at('varve.config.mjs'))
  put(at('settings.js'), /exports\.config = .*/.exec(stdout)[0])
  expect(node(['-p', "require('./settings.js').config.A + process.env.A"], { cwd: at() }).stdout).toBe('11\n')
  expect(varve('init --dry-run --config varve.config.js').status).toBe(2)
})

it("warns of a variable that is named like a data file's key", () => {
  const { stderr, values } = initialised({ '.env': 'DB_PORT=90\n', 'config.yaml': 'db: { port: 80 }\n' })
  expect([stderr, values()]).toEqual([
    expect.stringContaining('db.port: DB_PORT is another key'),
    { db: { port: 80 }, DB_PORT: 90 },
  ])
})

it('advises no flag that it does not take', () => {
  const { stderr } = initialised({ '.env': Buffer.from('# Größe\nA=1\n', 'latin1') })
  expect(stderr).toMatch(/^\.env:1:\d+: warning: .* convert it to UTF-8\n$/)
  expect(application({ 'app.yaml': 'a: 1\n---\na: 2\n' }).varve('init').stderr).toContain('only a file that has one')
})

it('copies no key that is a token', () => {
  const token = `ghp_${randomBytes(18).toString('hex')}`
  expect(initialised({ 'settings.json': JSON.stringify({ users: { [token]: 'a' } }) }).text).not.toContain(token)
})

it("joins data files and .env, but leaves a platform's app.json", () => {
  const { values, stderr } = initialised({
    '.env': 'DB_PASSWORD=a\n',
    'config/settings.toml': '[http]\nport = 80\n',
    'app.json': '{ "expo": {} }',
  })
  expect([values(), stderr]).toEqual([{ http: { port: 80 }, DB_PASSWORD: 'a' }, expect.stringContaining('app.json')])
})

it('reads the files that --file names, whatever is in their names', () => {
  const name = "it's `${a}`.ini"
  const { values } = initialised({ [name]: '[a]\nport = 80\nagent = 007\n' }, { args: ['--file', name] })
  expect(values()).toEqual({ a: { port: 80, agent: '007' } })
})

it.each([
  ['config/default.json', '{\n  "a": \n}', 'config/default.json:3:1: error: '],
  ['config/production.yaml', 'a: 1\n b: 2\n', 'config/production.yaml:1:4: error: '],
  ['package.json', '{\n,', 'package.json:2:1: error: '],
])('reports an invalid %s at its line, and writes nothing', (name, text, message) => {
  const { at, varve } = application({ 'config/default.json': '{}', [name]: text })
  const { status, stderr } = varve('init')
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)])
  expect(readdirSync(at())).not.toContain('varve.config.ts')
})
