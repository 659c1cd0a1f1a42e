import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { node, put, scratch, startNode } from '../../../../tests/support/helpers.js'
import { application, COMMAND } from '../../../../tests/support/project.js'

const definition = (options = '', prelude = '') => `import { configDir, defineConfig, env, file } from 'varve'
  import { dotenvFiles } from 'varve/provider-file/dotenv'
  ${prelude}
  export default defineConfig(
    ({ profile }) => ({
      providers: [configDir('config', { profile }), file('local.yaml', { optional: true }), env({ prefix: 'APP' })],
      ${options}
    }),
    { profiles: ['development', 'production'] },
  )`

const FILES = {
  '.gitignore': 'node_modules\nlocal.yaml\n',
  'varve.config.js': definition(),
  'config/default.yaml': `port: 3000\nhost: a\npassword: ${CANARY}\n`,
  'config/development.yaml': 'debug: true\n',
  'config/production.yaml': 'port: 80\n',
}

const where = (origin) => `${origin.source}${origin.range ? `:${origin.range.start.line}` : ''}`
const side = (placed) => (placed ? `${JSON.stringify(placed.value)} ${where(placed.origin)}` : 'none')

/** The lines of a JSON report. */
function summary({ stdout, stderr }) {
  expect(stderr).toBe('')
  const { changes, hidden } = JSON.parse(stdout)
  return [...changes, ...hidden].map(
    ({ path, before, after, hiddenBy }) =>
      `${path}: ${side(before)} > ${side(after)}${hiddenBy ? ` under ${where(hiddenBy)}` : ''}`,
  )
}

function git(cwd, ...args) {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false']
  execFileSync('git', [...settings.flatMap((each) => ['-c', each]), ...args], { cwd, stdio: 'ignore' })
}

function commit(folder) {
  git(folder, 'init')
  git(folder, 'add', '.')
  git(folder, 'commit', '-m', 'test')
}

/** An application with `files` committed and `edits` made since, and a temporary folder of its own. */
function repository(files = {}, edits = {}) {
  const { at } = application({ ...FILES, ...files })
  const temporary = scratch()()
  commit(at())
  for (const [name, text] of Object.entries(edits)) put(at(name), text)
  const diff = (line, folder = '') =>
    node([COMMAND, 'diff', '--rev', ...line.split(' ')], { cwd: at(folder), env: { TMPDIR: temporary } })
  return { at, temporary, diff }
}

/** Every file under a folder, with when it was written. */
function state(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) return state(path)
    return entry.isFile() ? [[path, statSync(path).mtimeMs, readFileSync(path, 'base64')]] : [[path]]
  })
}

describe('two profiles', () => {
  it('shows each value with its line, without colour in a pipe, and exits 1 only if asked', () => {
    const { varve } = application(FILES)
    const { stdout, status } = varve('diff development production')
    expect(stdout).toMatch(
      /^- port +3000 +config\/default.yaml:1:7\n\+ port +80 +config\/production.yaml:1:7\n- debug /m,
    )
    expect(status).toBe(0)
    expect(varve('diff development production --exit-code').status).toBe(1)
    expect(varve('diff production production --exit-code').status).toBe(0)
  })

  it("keeps the variables that one profile populates from the other's", () => {
    const { varve } = application({
      'varve.config.js': definition('providers: [dotenvFiles({ mode: profile, populate: true })]'),
      '.env.development': 'VARVE_TEST_LEVEL=a',
      '.env.production': 'VARVE_TEST_LEVEL=b',
    })
    expect(summary(varve('diff development production --json'))).toEqual([expect.stringMatching(/"a" .* > "b" /)])
  })

  it.each([
    ['diff production', 'expected two profiles'],
    ['diff development production --rev HEAD', 'not both'],
    ['diff a b --file config/default.yaml', 'only a definition has profiles'],
    ['diff development nowhere', 'in profile nowhere: there is no profile'],
  ])('refuses %s', (line, message) => {
    expect(application(FILES).varve(line)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
  })
})

describe.skipIf(spawnSync('git', ['--version']).status !== 0)('a revision', () => {
  const opaque = `import { z } from 'zod'
    class Host { #name; constructor(name) { this.#name = name } }
    const schema = z.looseObject({ host: z.string().transform((name) => new Host(name)) })`
  const withHost = (host) => FILES['config/default.yaml'].replace('host: a', `host: ${host}`)

  it.each([
    [
      'tells an edit that works from one that is hidden',
      {},
      { 'config/default.yaml': `host: b\nport: 4000\npassword: ${CANARY}\n` },
      [
        'host: "a" config/default.yaml:2 > "b" config/default.yaml:1',
        'port: 3000 config/default.yaml:1 > 4000 config/default.yaml:2 under config/production.yaml:1',
      ],
    ],
    [
      'counts an ignored file on both sides',
      { 'local.yaml': 'host: mine\nport: 1\n' },
      { 'config/production.yaml': 'host: b\n' },
      [
        'port: 80 config/production.yaml:1 > none under local.yaml:2',
        'host: none > "b" config/production.yaml:1 under local.yaml:1',
      ],
    ],
    [
      'finds an edit to a hidden secret',
      { 'local.yaml': 'password: mine' },
      { 'config/default.yaml': `port: 3000\nhost: a\npassword: ${CANARY}2\n` },
      ['password: "[redacted]" config/default.yaml:3 > "[redacted]" config/default.yaml:3 under local.yaml:1'],
    ],
    [
      "uses the revision's definition and what it imports",
      { 'varve.config.js': definition('defaults', "import defaults from './d.js'"), 'd.js': 'export default { n: 1 }' },
      { 'd.js': 'export default { n: 2 }' },
      ['n: 1 defaults > 2 defaults'],
    ],
    [
      'hides what only one side holds secret',
      { 'config/default.yaml': withHost(CANARY) },
      { 'config/default.yaml': withHost('b'), 'varve.config.js': definition("secrets: ['host']") },
      ['host: "[redacted]" config/default.yaml:2 > "[redacted]" config/default.yaml:2'],
    ],
    [
      'hides a password inside a URL',
      { 'config/default.yaml': withHost(`postgres://u:${CANARY}@h/d`) },
      { 'config/default.yaml': withHost(`postgres://u:${CANARY}2@h/d`) },
      ['host: "[redacted]" config/default.yaml:2 > "[redacted]" config/default.yaml:2'],
    ],
    [
      'sees a change inside an instance with private fields',
      { 'varve.config.js': definition('schema', opaque) },
      { 'config/default.yaml': withHost('b') },
      ['host: "a" config/default.yaml:2 > "b" config/default.yaml:2'],
    ],
    [
      "takes a value that is built from the definition's folder for the same",
      { 'varve.config.js': definition('defaults: { home: import.meta.dirname }') },
      {},
      [],
    ],
  ])('%s', (_, files, edits, expected) => {
    const result = repository(files, edits).diff('HEAD --profile production --json')
    expect(summary(result).sort()).toEqual(expected.sort())
    expectNoCanary([result.stdout])
  })

  it('hides both names of a renamed secret, and no other key', () => {
    const renames = [
      ['a_token: ab', 'a: ab'],
      ['b: 4217', 'b_token: 4217'],
      ['c_token: [x, y]', 'c: [x, y]'],
      ['d_token: old', 'd: new'],
      ['e_token: 77', ''],
      ['f_token: low', 'f: low'],
      ['url: pg://u:app@h', 'url: pg://u:app@h'],
      ['name: web', 'name: app'],
    ]
    const text = (index) => renames.map((lines) => lines[index]).join('\n')
    const { diff } = repository(
      { 'config/default.yaml': text(0), 'local.yaml': 'f_token: mine' },
      { 'config/default.yaml': `${text(1)}\nmoved: { e: '77' }\nshown: 1` },
    )
    const { changes } = JSON.parse(diff('HEAD --json').stdout)
    expect(changes.filter(({ secret }) => !secret).map(({ path }) => path)).toEqual(['name', 'shown'])
    const values = changes.flatMap(({ before, after }) => [before, after].flatMap((each) => (each ? [each.value] : [])))
    expect(values.filter((value) => value !== '[redacted]')).toEqual(['web', 'app', 1])
    expect(diff('HEAD').stdout).toMatch(/^\+ d +\[redacted] /m)
  })

  it('reveals secrets when asked', () => {
    const { diff } = repository({}, { 'config/development.yaml': 'debug: true\npassword: new' })
    expect(summary(diff('HEAD --reveal --json'))).toEqual([
      `password: "${CANARY}" config/default.yaml:3 > "new" config/development.yaml:2`,
    ])
  })

  it('reads --file from an untracked subfolder, by relative and by absolute path', () => {
    const { at, diff } = repository({}, { 'config/production.yaml': 'port: 81', 'new/own.yaml': 'a: 1' })
    for (const path of ['../config/production.yaml', at('config/production.yaml')])
      expect(summary(diff(`HEAD --json --file ${path} --file own.yaml`, 'new'))).toEqual([
        `port: 80 ${path}:1 > 81 ${path}:1`,
      ])
  })

  it("follows an untracked link to the revision's file", () => {
    const { at, diff } = repository({}, { 'config/production.yaml': 'port: 81' })
    symlinkSync('config/production.yaml', at('local.yaml'))
    expect(summary(diff('HEAD --json'))).toEqual(['port: 80 local.yaml:1 > 81 local.yaml:1'])
  })

  it('reads a submodule at the commit that the revision records', () => {
    const { at, diff } = repository({}, { 'shared/a.yaml': 'a: 1' })
    commit(at('shared'))
    commit(at())
    put(at('shared/a.yaml'), 'a: 2')
    rmSync(at('varve.config.js'))
    expect(summary(diff('HEAD --json --file shared/a.yaml'))).toEqual(['a: 1 shared/a.yaml:1 > 2 shared/a.yaml:1'])
  })

  it('refuses a definition that names a tracked file by its absolute path', () => {
    const { at, diff } = repository()
    put(at('varve.config.js'), definition(`providers: [file(${JSON.stringify(at('config/default.yaml'))})]`))
    commit(at())
    expect(diff('HEAD')).toMatchObject({ status: 2, stderr: expect.stringContaining('an absolute path') })
  })

  const strict = definition('schema: z.looseObject({ host: z.number() })', "import { z } from 'zod'")
  it.each([
    ['an unknown revision', 'nowhere', {}, {}, 'varve: error: in revision nowhere: git knows no such commit'],
    [
      'a broken file in it',
      'HEAD',
      { 'config/default.yaml': 'a: [' },
      FILES,
      /^config\/default.yaml:1:\d+: error: in revision HEAD: /,
    ],
    ['a broken file in the work tree', 'HEAD', {}, { 'config/default.yaml': 'a: [' }, 'error: in the work tree: '],
    [
      'a definition that throws',
      'HEAD',
      { 'varve.config.js': `throw new TypeError('${CANARY}')` },
      FILES,
      'varve.config.js:1:7: error: in revision HEAD: the definition threw TypeError',
    ],
    [
      'an invalid value that the other side holds secret',
      'HEAD',
      { 'varve.config.js': strict, 'config/default.yaml': `host: ${CANARY}` },
      { 'varve.config.js': definition("secrets: ['host']"), 'config/default.yaml': 'host: b' },
      'in revision HEAD: host: ',
    ],
    [
      'an invalid value on the line of a renamed secret',
      'HEAD',
      { 'varve.config.js': strict, 'config/default.yaml': `host: ${CANARY}` },
      { 'varve.config.js': definition(), 'config/default.yaml': 'password: b' },
      'in revision HEAD: host: ',
    ],
  ])('exits 2 and names the side for %s', (_, revision, files, edits, message) => {
    const { temporary, diff } = repository(files, edits)
    const { status, stdout, stderr } = diff(`${revision} --exit-code`)
    expect(stderr).toMatch(message)
    expect([status, stdout, readdirSync(temporary)]).toEqual([2, '', []])
    expectNoCanary(stderr)
  })

  it('writes nothing to the work tree or the repository, and runs no hook', () => {
    const { at, temporary, diff } = repository({}, { 'config/development.yaml': 'debug: false' })
    git(at(), 'config', 'core.splitIndex', 'true')
    for (const hook of ['post-checkout', 'post-index-change', 'reference-transaction']) {
      writeFileSync(at(`.git/hooks/${hook}`), `#!/bin/sh\ntouch '${at('hook-ran')}'`, { mode: 0o755 })
    }
    const before = state(at())
    expect(diff('HEAD --exit-code').status).toBe(1)
    expect([state(at()), readdirSync(temporary)]).toEqual([before, []])
  })

  it.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)('leaves nothing behind after %s', async (signal) => {
    const reached = scratch()('reached')
    const waiting = `providers: [{ name: 'slow', load: () => new Promise(() => writeFileSync(${JSON.stringify(reached)}, '')) }]`
    const { at, temporary } = repository(
      { 'varve.config.js': definition(waiting, "import { writeFileSync } from 'node:fs'") },
      FILES,
    )
    const before = state(at())
    const { child, exit } = startNode([COMMAND, 'diff', '--rev', 'HEAD'], { cwd: at(), env: { TMPDIR: temporary } })
    await expect.poll(() => existsSync(reached), { timeout: 30_000 }).toBe(true)
    expect(readdirSync(temporary)).toHaveLength(1)
    child.kill(signal)
    await exit
    expect(child.signalCode).toBe(signal)
    await expect.poll(() => readdirSync(temporary), { timeout: 30_000 }).toEqual([])
    expect(state(at())).toEqual(before)
  })
})

it.skipIf(spawnSync('git', ['--version']).status !== 0)(
  'sees no edit in a default that is secret on one side only',
  () => {
    const defaults = "defaults: { port: 1, host: 'z' },"
    const { at, varve } = application({ ...FILES, 'varve.config.js': definition(`${defaults} secrets: ['host'],`) })
    commit(at())
    put(at('varve.config.js'), definition(defaults))
    expect(summary(varve('diff --rev HEAD --json'))).toEqual([])
  },
)
