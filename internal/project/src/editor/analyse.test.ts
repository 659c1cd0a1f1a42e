import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { type ConfigOptions, mount } from '@varve/core'
import { env } from '@varve/provider-env'
import { configDir, file, formatFor, secretsDir } from '@varve/provider-file'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { fromPlain } from '@varve/tree'
import { expect, it, onTestFinished } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { application } from '../../../../tests/support/project.js'
import { spansIn } from '../lint/spans.js'
import { openProject, type Project } from '../project.js'
import { analyse } from './analyse.js'
import { fixesFor } from './fixes.js'

const asking = (texts = {}, remote = false) => ({ texts, remote })
const told = ({ problems }) =>
  problems.map(({ kind, code, place }) => `${kind} ${code} ${basename(place.file)}:${place.range.start.line}`)
const keyIn = ({ index }, name) => index.keys.find((key) => key.name === name)

function projectOf(options: (profile?: string) => ConfigOptions): Project {
  return { definition: 'test', profiles: ['one', 'two'], options: async ({ profile } = {}) => options(profile) }
}

function opened(at): Promise<Project> {
  const folder = process.cwd()
  process.chdir(at())
  onTestFinished(() => process.chdir(folder))
  return openProject('varve.config.js')
}

const FORMATS = ['json', 'yaml', 'toml', 'ini', 'properties', 'env']

it.each(FORMATS)(
  'finds in %s files what check and lint do, saved or not',
  async (extension) => {
    let seed = FORMATS.indexOf(extension) + 7
    const random = (below: number): number => {
      seed = (seed * 48271) % 2147483647
      return seed % below
    }
    const trees = { default: fromPlain({}), one: fromPlain({}), two: fromPlain({}) }
    const anyTree = () => Object.values(trees)[random(3)]
    const words = ['alpha', 'bravo', 'charlie', 'delta', 'foxtrot', 'hotel', 'juliet', 'november']
    const aliases = {}
    trees.default.set('db.password', CANARY)
    for (const [index, word] of words.entries()) {
      const key = `app.${word}`
      const fault = ['redundant', 'hidden', 'old', 'typo', 'invalid'][index < 5 ? index : random(6)]
      if (fault === 'old') aliases[`${['app', 'db'][random(2)]}.old${word}`] = key
      trees.default.set(fault === 'old' ? Object.keys(aliases).at(-1) : key, index)
      if (fault === 'redundant' || fault === 'hidden') trees.one.set(key, fault === 'hidden' ? 100 : index)
      if (fault === 'hidden') trees.two.set(key, 200)
      if (fault === 'typo') anyTree().set(`${key}x`, 1)
      if (fault === 'invalid') trees.two.set(key, 'many')
    }
    anyTree().set('db.pasword', `${CANARY}a`)
    trees.two.set('db.password', CANARY)
    const format = await formatFor(`a.${extension}`)
    const newline = ['\n', '\r\n'][random(2)]
    const files = Object.entries(trees).map(([name, tree]) => [
      `c/${name}.${extension}`,
      format.stringify(tree).replaceAll('\n', newline),
    ])
    const { at, varve } = application({
      ...Object.fromEntries(files),
      'varve.config.js': `import { configDir, defineConfig } from 'varve'
      import { z } from 'zod'
      const app = z.object({ ${words.map((word) => `${word}: z.number()`)} })
      const schema = z.object({ app, db: z.object({ password: z.string(), token: z.string() }) })
      const aliases = ${JSON.stringify(aliases)}
      export default defineConfig(({ profile }) => ({ schema, aliases, providers: [configDir('c', { profile })] }), { profiles: ['one', 'two'] })`,
    })
    execFileSync('git', ['init', '-q'], { cwd: at() })
    execFileSync('git', ['add', 'c'], { cwd: at() })
    const checked = JSON.parse(varve('check --all-profiles --without-secrets --json').stdout)
    const { findings } = JSON.parse(varve('lint --json').stdout)
    const reported = [
      ...[...checked.issues, ...checked.warnings].flatMap(({ code, origin }) =>
        origin?.range ? `${code} ${at(origin.source)}:${origin.range.start.line}:${origin.range.start.column}` : [],
      ),
      ...findings.map(({ code, file, line, column }) => `${code} ${at(file)}:${line}:${column}`),
    ]

    const project = await opened(at)
    const saved = await analyse(project, asking())
    const found = saved.problems.map(
      ({ code, place: { file, range } }) => `${code} ${file}:${range.start.line}:${range.start.column}`,
    )
    expect(found.sort()).toEqual([...new Set(reported)].sort())
    expect(saved.problems.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['hidden_value', 'redundant_override', 'old_name', 'unknown_key', 'secret_in_clear']),
    )
    expectNoCanary(saved)

    const question = asking(Object.fromEntries(files.map(([name, text]) => [at(name), text])))
    for (const [name] of files) writeFileSync(at(name), '')
    expect(await analyse(project, question)).toEqual(saved)
    let fixed = 0
    for (const problem of saved.problems.filter(({ mayFix }) => mayFix)) {
      for (const fix of await fixesFor(project, question, problem)) {
        const before = question.texts[fix.place.file]
        const [start, end] = spansIn(before)(fix.place)
        const after = before.slice(0, start) + fix.text + before.slice(end)
        const next = await analyse(project, asking({ ...question.texts, [fix.place.file]: after }))
        const count = ({ problems }) => problems.filter(({ code }) => code === problem.code).length
        expect([next.isWhole, count(next)]).toEqual([true, count(saved) - 1])
        expectNoCanary([fix, next])
        fixed++
      }
    }
    expect(fixed).toBeGreaterThan(1)
    for (const [name] of files) expect(readFileSync(at(name), 'utf8')).toBe('')

    const [path, text] = Object.entries(question.texts)[0]
    for (let round = 0; round < 15; round++) {
      const cut = text.indexOf(CANARY) + [-1, CANARY.length, CANARY.length + 1][random(3)]
      const typed = text.slice(0, cut) + ['"', '[', '{', ': ', '\\', '\n'][random(6)] + text.slice(cut)
      expectNoCanary(await analyse(project, asking({ ...question.texts, [path]: typed })))
    }
  },
  60_000,
)

it('gives one problem for text that does not parse, and keeps the declared keys', async () => {
  const { at } = application({ 'c/default.yaml': 'port: 2\n' })
  const project = projectOf((profile) => ({ defaults: { port: 1 }, providers: [configDir(at('c'), { profile })] }))
  const analysis = await analyse(project, asking({ [at('c/default.yaml')]: `password: "${CANARY}\na: [\n` }))
  expect([told(analysis), analysis.isWhole]).toEqual([[expect.stringMatching(/^error syntax default/)], false])
  expect(keyIn(analysis, 'port')).toMatchObject({ default: '1', isDeclared: true })
  expectNoCanary(analysis)
})

it('gives one problem at the line of a definition that throws', async () => {
  const { at } = application({
    'varve.config.js': `import { defineConfig } from 'varve'
      export default defineConfig(() => { throw new Error('${CANARY}') }, { profiles: ['a', 'b'] })`,
  })
  const analysis = await analyse(await opened(at), asking())
  expect(told(analysis)).toEqual(['error script_failed varve.config.js:2'])
  expectNoCanary(analysis)
})

it('reads new files, imports and links from the editor, whatever the encoding', async () => {
  const { at } = application({ 'c/default.yaml': '$import: ../base.yaml\na: 1\n', 'real.yaml': 'b: 1\n' })
  symlinkSync(at('real.yaml'), at('c/two.yaml'))
  const project = projectOf((profile) => ({
    providers: [mount('m', configDir(at('c'), { profile, imports: true, encoding: 'shift_jis' }))],
  }))
  const texts = { [at('base.yaml')]: 'a: 0\nb: é\n', [at('c/one.yaml')]: 'a: 2\n', [at('real.yaml')]: 'b: 😀\n' }
  const analysis = await analyse(project, asking(texts))
  expect(keyIn(analysis, 'm.b').outcomes.map(({ shown }) => shown)).toEqual(['"é"', '"😀"'])
  expect(analysis.index.imports).toMatchObject([
    { target: at('base.yaml'), place: { file: at('c/default.yaml'), range: { start: { line: 1, column: 10 } } } },
  ])
  expect(analysis.files).toContainEqual({ path: at('c/one.yaml'), format: 'yaml', mountedAt: ['m'] })
  const entry = analysis.index.entries.find(({ place }) => place.file === at('c/default.yaml'))
  expect(entry).toMatchObject({ written: ['a'], keys: ['m.a'], overriddenBy: [{ file: at('c/one.yaml') }] })
  expect([analysis.folders, existsSync(at('c/one.yaml'))]).toEqual([[at('c')], false])
})

it('shows no misspelled secret where nothing is declared, and lists no file of secrets', async () => {
  const { at } = application({
    'a.yaml': `pasword: ${CANARY}\nhost: h\n`,
    '.env': `DB_PASWORD=${CANARY}\n`,
    's/key': CANARY,
  })
  const providers = () => [file(at('a.yaml')), dotenvFiles({ dir: at(), populate: true }), secretsDir(at('s'))]
  const analysis = await analyse(
    projectOf(() => ({ providers: providers() })),
    asking(),
  )
  expectNoCanary(analysis)
  expect(keyIn(analysis, 'host').outcomes[0].shown).toBe('"h"')
  expect(analysis.files.map(({ path }) => basename(path))).toEqual(['a.yaml', '.env', '.env.local'])
  expect(process.env.DB_PASWORD).toBeUndefined()
})

it.each([`db.password\\=${CANARY}`, `db.password=\n${CANARY}`])(
  'shows no secret that became a key: %#',
  async (text) => {
    const { at } = application({ 'a.properties': text })
    const options = { defaults: { db: { password: '' } }, strict: true }
    const analysis = await analyse(
      projectOf(() => ({ ...options, providers: [file(at('a.properties'))] })),
      asking(),
    )
    expect(analysis.problems).toMatchObject([{ code: 'unknown_key' }])
    expectNoCanary(analysis)
  },
)

it('names the variables of a .env file, and the nearest to a misspelled one', async () => {
  const { at } = application({ '.env': 'APP__HTTP__PROT=2\n' })
  const providers = () => [dotenvFiles({ dir: at(), prefix: 'APP', env: {} }), env({ prefix: 'APP', env: {} })]
  const project = projectOf(() => ({ defaults: { http: { port: 1 } }, strict: true, providers: providers() }))
  const { files, problems, index } = await analyse(project, asking())
  expect(files[0].variables).toEqual({ 'http.port': 'APP__HTTP__PORT' })
  expect(problems).toMatchObject([{ rename: { from: 'APP__HTTP__PROT', to: 'APP__HTTP__PORT' } }])
  expect(index.keys.map(({ spellings }) => spellings)).toEqual([[], ['APP__HTTP__PORT']])
})

it('asks no store and opens no pipe unless that is allowed, and blames no file for what they lack', async () => {
  const { at } = application({ 'a.yaml': 'url: ${config:host}\n' })
  if (process.platform !== 'win32') execFileSync('mkfifo', [at('.env')])
  let loads = 0
  const store = { name: 'store', load: () => ({ host: `h${Math.sign(++loads)}` }) }
  const validate = ({ host }) => {
    if (!host) throw new Error('no host')
  }
  const local = projectOf(() => ({ validate, providers: [file(at('a.yaml')), dotenvFiles({ dir: at() }), store] }))
  expect([told(await analyse(local, asking())), loads]).toEqual([[], 0])
  const remote = await analyse(
    projectOf(() => ({ validate, providers: [store] })),
    asking({}, true),
  )
  expect(keyIn(remote, 'host').outcomes[0].shown).toBe('"h1"')
})

it('takes an encrypted file with no key for no error', async () => {
  const { at } = application({ '.env': 'API_TOKEN=encrypted:AAAA\n' })
  const project = projectOf(() => ({ providers: [dotenvFiles({ dir: at(), env: {} })] }))
  expect(told(await analyse(project, asking()))).toEqual([])
})

it('offers no fix that would quote a secret', async () => {
  const { at } = application({ 'a.yaml': `old: ${CANARY}\nb: 1\ndb:\n  host: h\n` })
  const project = projectOf(() => ({ aliases: { old: 'db.password' }, providers: [file(at('a.yaml'))] }))
  const problem = (await analyse(project, asking())).problems.find(({ code }) => code === 'old_name')
  expect(await fixesFor(project, asking(), problem)).toEqual([])
})

it('loads an env that has a name of its own', async () => {
  const { at } = application({ 'a.yaml': 'port: 1\n' })
  const named = () => env({ name: 'shell', prefix: 'APP', env: { APP_PORT: '2' } })
  const analysis = await analyse(
    projectOf(() => ({ providers: [file(at('a.yaml')), named()] })),
    asking(),
  )
  expect(keyIn(analysis, 'port').outcomes[0]).toMatchObject({ source: 'APP_PORT' })
})
