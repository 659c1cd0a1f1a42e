import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { type ConfigOptions, loadConfig } from '@varve/core'
import { env } from '@varve/provider-env'
import { configDir, file, formatFor } from '@varve/provider-file'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { fromPlain } from '@varve/tree'
import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { application } from '../../../../tests/support/project.js'
import type { Project } from '../project.js'
import { lintProject } from './lint.js'

const PROFILES = ['one', 'two']

function targetOf(options: (profile?: string) => ConfigOptions): Project {
  return { definition: 'test', profiles: PROFILES, options: async ({ profile } = {}) => options(profile) }
}

function valuesOf(target: Project): Promise<unknown[]> {
  return Promise.all(
    PROFILES.map(async (profile) => (await loadConfig((await target.options({ profile })) as object)).values),
  )
}

function track(folder: string, ...paths: string[]): void {
  execFileSync('git', ['init', '-q'], { cwd: folder })
  execFileSync('git', ['add', ...paths], { cwd: folder })
}

const FORMATS = ['json', 'json5', 'yaml', 'toml', 'ini', 'properties', 'hcl', 'env']

it.each(FORMATS)('finds and fixes what is planted in %s files', async (extension) => {
  let seed = FORMATS.indexOf(extension) + 1
  const random = (below: number): number => {
    seed = (seed * 48271) % 2147483647
    return seed % below
  }
  const trees = { default: fromPlain({}), one: fromPlain({}), two: fromPlain({}) }
  const aliases: Record<string, string> = {}
  const planted: string[] = []
  for (let index = 0; index < 9; index++) {
    const key = `${['', 'db.', 'http.'][random(3)]}k${index}`
    const value = `v${random(1000)}`
    const code = ['redundant_override', 'hidden_value', 'old_name', undefined][index < 3 ? index : random(4)]
    const old = `${['', 'db.'][random(2)]}old${index}`
    if (code === 'old_name') aliases[old] = key
    trees.default.set(code === 'old_name' ? old : key, value)
    trees.one.set(key, code === 'redundant_override' ? value : `${value}a`)
    if (code === 'hidden_value') trees.two.set(key, `${value}b`)
    if (code) planted.push(`${code} ${key}`)
  }
  const { at } = application({})
  const format = await formatFor(`a.${extension}`)
  for (const [name, tree] of Object.entries(trees)) writeFileSync(at(`${name}.${extension}`), format.stringify(tree))
  const providers = (profile?: string) => ['default', profile].map((name) => file(at(`${name}.${extension}`)))
  const target = targetOf((profile) => ({ aliases, providers: providers(profile) }))
  const before = await valuesOf(target)

  const { findings } = await lintProject(target, false)
  expect(findings.map(({ code, path }) => `${code} ${path}`).sort()).toEqual(planted.sort())
  expect((await lintProject(target, true)).findings).toEqual([])
  expect(await valuesOf(target)).toEqual(before)
  expect(await lintProject(target, false)).toEqual({ findings: [], fixed: [], warnings: [] })
})

it.each([
  ['keeps the comments of a dead line', '# why\na: 1 # so\nb: 3\n', '# why\n# so\nb: 3\n', 0],
  ['renames in place', '# why\nold: 0x10 # so\nb: 3\n', '# why\nc: 0x10 # so\nb: 3\n', 0],
  [
    'takes no part of a value for a comment',
    'b: 3\r\nx: "😀"\r\nold: "h#x" # so\r\na: 1\r\n',
    'b: 3\r\nx: "😀"\r\nc: "h#x" # so\r\n',
    0,
  ],
  ['leaves an excused line', 'a: 1 # varve: keep\n', undefined, 0],
  ['reports and leaves an anchor', 'old: &x 1\nd: *x\n', undefined, 1],
])('%s', async (_, text, fixed, left) => {
  const { at } = application({ 'c/default.yaml': 'a: 1\nb: 2\n', 'c/one.yaml': text })
  const target = targetOf((profile) => ({ aliases: { old: 'c' }, providers: [configDir(at('c'), { profile })] }))
  const before = await valuesOf(target)
  const { findings } = await lintProject(target, true)
  expect(await valuesOf(target)).toEqual(before)
  expect([readFileSync(at('c/one.yaml'), 'utf8'), findings.length]).toEqual([fixed ?? text, left])
})

it('calls nothing dead that only a variable or an untracked file hides', async () => {
  const { at } = application({ 'a.yaml': 'a: 1\nb: 1\n', 'mine.yaml': 'b: 2\n' })
  track(at(), 'a.yaml')
  const providers = () => [file(at('a.yaml')), file(at('mine.yaml')), env({ prefix: 'APP', env: { APP_A: '2' } })]
  expect(
    await lintProject(
      targetOf(() => ({ providers: providers() })),
      true,
    ),
  ).toEqual({ findings: [], fixed: [], warnings: [] })
})

it('fixes a cascade of .env files, and leaves what a reference needs', async () => {
  const { at } = application({ '.env': 'A=1\nB=2\n', '.env.one': 'A=1\nB=3\nC=$' + '{B}\n' })
  const target = targetOf((mode) => ({ providers: [dotenvFiles({ dir: at(), mode, env: {} })] }))
  await lintProject(target, true)
  expect(readFileSync(at('.env.one'), 'utf8')).toBe('B=3\nC=$' + '{B}\n')
})

it('reports unknown and deprecated keys and tracked secrets, though a value is missing, and shows no secret', () => {
  const { at, varve } = application({
    'varve.config.js': `import { defineConfig, file } from 'varve'
      import { z } from 'zod'
      const text = z.string()
      const schema = z.object({ needed: text, password: text, token: text, apiKey: text, mode: text.meta({ deprecated: true }) })
      export default defineConfig(() => ({ schema, providers: [file('a.yaml')] }))`,
    'a.yaml': `password: ${CANARY}\ntoken: \${TOKEN}\napiKey: ''\nmode: x\ntypo: 1\nother: 1 # varve: keep\n`,
  })
  track(at(), 'a.yaml')
  const [text, json] = [varve('lint --fix'), varve('lint --json')]
  expect([text.status, text.stderr]).toEqual([1, expect.stringMatching(/^a\.yaml:1:\d+: error: password/)])
  const codes = JSON.parse(json.stdout).findings.map(({ code, line }) => `${line} ${code}`)
  expect(codes).toEqual(['1 secret_in_clear', '4 deprecated', '5 unknown_key'])
  expectNoCanary([text, json])
})
