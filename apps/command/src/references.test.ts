// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are references in configuration files
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../tests/support/canary.js'
import { put } from '../../../tests/support/helpers.js'
import { application } from '../../../tests/support/project.js'

const A = 'name: a\nport: v://port\ncode: v://code\ndb: v://db\nurl: pg://u:${config:code}@h/x\n'
const SCHEMA = `z.object({ name: z.string(), port: z.number(), code: z.string().regex(/^\\w+$/), url: z.url(),
  db: z.object({ user: z.string(), size: z.number().default(1) }) })`

function project(files, { schema = SCHEMA, source = "interpolate(file(profile + '.yaml'))", shown = 'name' } = {}) {
  const made = application({
    'varve.config.js': `import { writeFileSync } from 'node:fs'
      import { defineConfig, dotenvFiles, file, interpolate, references } from 'varve'
      import { yamlFile } from 'varve/read'
      import { z } from 'zod'
      const v = async (reference) => {
        writeFileSync(process.env.MARK, '')
        return { port: '8080', code: '${CANARY}', db: { user: 'shop' } }[reference.slice(4)]
      }
      export default defineConfig(({ profile = 'a' }) => ({ providers: [references(${source}, { v })], schema: ${schema} }),
        { profiles: ['a', 'b'], profile: 'a', public: ['${shown}'] })`,
    'a.yaml': A,
    'b.yaml': A,
    ...files,
  })
  const git = (line) => execFileSync('git', line.split(' '), { cwd: made.at(), stdio: 'ignore' })
  const varve = (line) => made.varve(line, { MARK: made.at('mark') })
  return { ...made, varve, git, hasResolved: () => existsSync(made.at('mark')) }
}

it('checks every other key without resolving', () => {
  const { varve, hasResolved } = project({ 'b.yaml': A.replace('name: a', 'name: [1]') })
  const { issues } = JSON.parse(varve('check --all-profiles --without-secrets --json').stdout)
  expect(issues).toMatchObject([{ path: 'name', profile: 'b' }])
  expect(hasResolved()).toBe(false)
  expect([varve('check').status, hasResolved()]).toEqual([0, true])
})

it('excuses a reference at whose text a transform throws', () => {
  const schema = 'z.object({ name: z.string(), code: z.string().transform((text) => JSON.parse(text)) })'
  const { varve, hasResolved } = project(
    { 'a.yaml': 'name: a\ncode: v://a', 'b.yaml': 'name: a\ncode: v://b' },
    { schema },
  )
  expect(varve('check --without-secrets')).toMatchObject({ status: 0 })
  expect(JSON.parse(varve('diff a b --json').stdout).changes).toMatchObject([{ after: { value: 'v://b' } }])
  expect([JSON.parse(varve('public').stdout), hasResolved()]).toEqual([{ name: 'a' }, false])
})

it('compares references, and hides a literal that replaces one', () => {
  const b = A.replace('v://db', 'v://other').replace('v://code', CANARY)
  const { varve, hasResolved } = project({ 'b.yaml': b })
  const { stdout, stderr } = varve('diff a b')
  expect(stdout, stderr).toMatch(/- db +"v:\/\/db" +a.yaml:4.*\n\+ db +"v:\/\/other" +b.yaml:4/)
  expect(stdout).toMatch(/- code +"v:\/\/code" .*\n\+ code +.*redacted/)
  expect(stdout).not.toContain('port')
  expectNoCanary(stdout + stderr)
  expect(hasResolved()).toBe(false)
})

it('takes no reference for a secret in clear, and fixes around them', () => {
  const text = '$import: base.yaml\npassword: v://code\ntokens: [v://code]\n'
  const base = 'name: a\npassword: v://old\n'
  const source = "yamlFile('a.yaml', { imports: true })"
  const { varve, git, at, hasResolved } = project(
    { 'a.yaml': `${text}name: a\n`, 'base.yaml': base },
    { source, schema: 'undefined' },
  )
  git('init')
  git('add a.yaml base.yaml')
  expect(varve('lint --fix')).toMatchObject({ status: 0, stderr: '' })
  expect(['a.yaml', 'base.yaml'].map((name) => readFileSync(at(name), 'utf8'))).toEqual([text, base])
  expect(hasResolved()).toBe(false)
})

it('gives a program the secrets of .env entries', () => {
  const files = { '.env': 'CODE=v://code\nDB=v://db\nEXTRA=v://port\n' }
  const schema = "z.object({ code: z.string(), db: z.object({ user: z.string() }) }), unknownKeys: 'warn'"
  const { varve, git } = project(files, { source: 'dotenvFiles({ populate: true })', schema })
  const { stdout, stderr } = varve([
    'run',
    '--',
    process.execPath,
    '-p',
    'const { CODE, DB, EXTRA } = process.env; CODE + DB + EXTRA',
  ])
  expect(stdout, stderr).toBe(`${CANARY}{"user":"shop"}8080\n`)
  git('init')
  git('add .env')
  expect(varve('lint').stderr).not.toContain('in clear')
})

it('gives the public values without resolving', () => {
  const { varve, hasResolved } = project({})
  expect(varve('public')).toMatchObject({ stdout: '{\n  "name": "a"\n}\n', stderr: '' })
  expect(hasResolved()).toBe(false)
})

it.each(['port', 'db.user', 'url'])('refuses %s as a public value', (shown) => {
  expect(project({}, { shown }).varve('public')).toMatchObject({ status: 1, stderr: expect.stringContaining('secret') })
})

it('explains and sets a reference, and scans for its secret', () => {
  const { varve, at } = project({ 'out/page.js': CANARY })
  expect(varve('explain code').stdout).toMatch(/redacted.*a.yaml:3/)
  expect(varve('set port 1')).toMatchObject({ status: 1, stderr: expect.stringContaining('this is a reference') })
  expect(varve('set code v://port')).toMatchObject({ status: 0 })
  expect(varve('set port v://port')).toMatchObject({ status: 0 })
  expect(varve('set db.user v://code')).toMatchObject({ status: 1 })
  expect(readFileSync(at('a.yaml'), 'utf8')).toBe(A.replace('v://code', 'v://port'))
  expect(varve('scan out --profile b').stdout).toContain('leak')
  put(at('b.yaml'), 'code: v://none')
  expect(varve('scan out --profile b').stderr).toContain('reference failed')
})

it("makes no public value from a reference's text", () => {
  const schema = 'z.object({ code: z.string() }).transform(({ code }) => ({ name: code.length }))'
  expect(project({ 'a.yaml': 'code: v://code' }, { schema }).varve('public')).toMatchObject({ status: 1, stdout: '' })
})

it("gives a program no reference's text inside another entry", () => {
  const files = { '.env': 'CODE=v://code\nURL=pg://u:${CODE}@h\n' }
  const { varve } = project(files, { source: 'dotenvFiles()', schema: 'undefined' })
  expect(varve(['run', '--', process.execPath, '-v'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('CODE'),
  })
})

it('compares the other keys of a section in which a variable is a reference', () => {
  const { varve } = application({
    'varve.config.js': `import { defineConfig, env, memory, references } from 'varve'
      export default defineConfig(({ profile }) => ({
        providers: [memory({ db: { host: profile } }), references(env({ bind: { 'db.password': 'PW' } }), { v: () => '' })],
      }), { profiles: ['a', 'b'] })`,
  })
  expect(varve('diff a b --exit-code', { PW: 'v://pw' })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('db.host'),
  })
})

it('keeps a reference if the new one cannot be resolved, and says that an imported key stays', () => {
  const { at, varve } = application({
    'varve.config.js': `import { defineConfig, file, references } from 'varve'
      const v = (reference) => ({ 'v://good': 'text' })[reference]
      export default defineConfig(() => ({ providers: [references(file('a.yaml', { imports: true }), { v })] }))`,
    'a.yaml': '$import: b.yaml\nname: v://good\n',
    'b.yaml': 'base: 1',
  })
  for (const key of ['name', 'base']) expect(varve(`set ${key} v://dead`).status).toBe(1)
  expect(varve('unset base').stderr).toContain('still set by b.yaml:1:7')
  expect(readFileSync(at('a.yaml'), 'utf8')).toBe('$import: b.yaml\nname: v://good\n')
})

it.each([
  ['a variable that it refers to', '${PW}', { PW: CANARY }],
  ['a variable that overrides it', 'old', { APP_CODE: CANARY }],
  ['a reference that is dead too', 'v://gone', {}],
])('leaves a key as it is written, with %s, until a new reference is good', (_, old, variables) => {
  const text = `code: ${old}\nother: v://good\n`
  const { at, varve } = application({
    'varve.config.js': `import { defineConfig, env, file, interpolate, references } from 'varve'
      import { z } from 'zod'
      const v = (reference) => ({ 'v://good': 'text', 'v://short': 'x' })[reference]
      export default defineConfig(() => ({
        providers: [references(interpolate(file('a.yaml')), { v }), env({ prefix: 'APP_' })],
        schema: z.object({ code: z.string().min(3), other: z.string() }),
      }))`,
    'a.yaml': text,
  })
  for (const reference of variables.APP_CODE ? ['v://dead'] : ['v://dead', 'v://short']) {
    expect(varve(`set code ${reference}`, variables).status).toBe(1)
    expect(readFileSync(at('a.yaml'), 'utf8')).toBe(text)
  }
  expect(varve('set code v://good', variables).status).toBe(0)
  expect(readFileSync(at('a.yaml'), 'utf8')).toBe('code: v://good\nother: v://good\n')
})

function withEntries(later, files = {}) {
  const made = application({
    'varve.config.js': `import { writeFileSync } from 'node:fs'
      import { defineConfig, dotenvFiles, env, interpolate, memory, param, parameters, references } from 'varve'
      const v = (reference) => (writeFileSync(process.env.MARK, ''), reference === 'v://port' ? '80' : '${CANARY}')
      const schema = parameters({ DB_PASSWORD: param.string('Password').sensitive(), PORT: param.port('Port'),
        NAME: param.string('Name') })
      export default defineConfig(({ profile }) => ({ schema, strict: true,
        providers: [references(dotenvFiles({ mode: profile, populate: true }), { v }), ${later}] }),
        { profiles: ['a', 'b'], profile: 'a', public: ['NAME'] })`,
    '.env': 'DB_PASSWORD=v://code\nPORT=1\nNAME=a\n',
    ...files,
  })
  const varve = (line, variables) => made.varve(line, { MARK: made.at('mark'), ...variables })
  return { ...made, varve, hasResolved: () => existsSync(made.at('mark')) }
}

it.each([
  ['an entry', {}, {}, '.env:1:13'],
  ['an entry over another', { '.env.a': 'DB_PASSWORD=v://other' }, {}, '.env.a:1:13'],
  ['a variable over an entry', {}, { DB_PASSWORD: 'v://other' }, 'DB_PASSWORD'],
])('excuses %s once, though two providers read it', (_, files, variables, place) => {
  const { stdout, stderr } = withEntries('references(env(), { v })', files).varve('check --without-secrets', variables)
  expect(stdout, stderr).toBe('ok: without 1 secret\n')
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(place)])
  expect(stderr).toContain('DB_PASSWORD: this reference is left unresolved, which --without-secrets excuses')
})

it.each([
  "env({ bind: { PORT: 'OTHER' } })",
  "references(env({ bind: { PORT: 'OTHER' } }), { v })",
  "references(interpolate(memory({ PORT: '${OTHER}', DB_PASSWORD: 'a${OTHER}' })), { v })",
  "interpolate(memory({ PORT: '${OTHER}' }))",
])('resolves no entry for a tool, when %s reads it', (later) => {
  const { varve, at, hasResolved } = withEntries(later, { '.env': 'DB_PASSWORD=v://code\nOTHER=v://port\nNAME=a\n' })
  for (const args of [['init'], ['add', '.env']]) execFileSync('git', args, { cwd: at(), stdio: 'ignore' })
  for (const line of ['check --without-secrets', 'diff a b', 'public'])
    expect(varve(line), line).toMatchObject({ status: 0 })
  expect(varve('lint').stderr).not.toContain('in clear')
  expect(hasResolved()).toBe(false)
  const { stdout, stderr } = varve(['run', '--', process.execPath, '-p', 'process.env.OTHER'])
  expect(stdout, stderr).toBe('80\n')
})
