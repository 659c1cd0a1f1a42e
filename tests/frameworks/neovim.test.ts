import { execFile, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { SAMPLE } from '../../apps/vscode/check/sample.mjs'
import { blocksOf } from '../manual/blocks.js'
import { put } from '../support/helpers.js'
import { install, tarball, userEnv } from './site.js'

const SCRIPT = fileURLToPath(new URL('neovim.lua', import.meta.url))
let at: ReturnType<typeof install>
const seen = {}

beforeAll(async () => {
  at = install([tarball()])
  for (const [name, text] of Object.entries(SAMPLE)) put(at(name), text)
  put(at('home/init.lua'), blocksOf('docs/editors.md').find(({ language }) => language === 'lua').content)
  const env = userEnv({ HOME: at('home'), SEEN: at('home/seen.json') })
  const args = ['--headless', '-n', '-u', 'home/init.lua', '-S', SCRIPT]
  const running = promisify(execFile)('nvim', args, { cwd: at(), env, timeout: 300_000 })
  running.child.stdin.end()
  await running
  Object.assign(seen, JSON.parse(readFileSync(env.SEEN, 'utf8')))
  expect(seen.failure).toBeUndefined()
})
afterAll(() => at?.remove())

it('reports an invalid value in text that is not saved', () => {
  expect(seen.unsaved).toMatchObject({ lnum: 3, col: 8, end_col: 12, severity: 1 })
  expect(seen.unsaved.message).toContain('http.port')
  expect(readFileSync(at('app.yaml'), 'utf8')).toBe(SAMPLE['app.yaml'])
})

it('marks the key that is misspelled', () => {
  expect(seen.misspelled).toMatchObject({ code: 'unknown_key', lnum: 2, col: 2, end_col: 6 })
})

it('dims the key and value of an entry that every profile overrides', () => {
  expect(seen.dead).toMatchObject({ lnum: 0, col: 0, end_col: 10, severity: 4, user_data: { lsp: { tags: [1] } } })
})

it("shows a key's summary, and its value and source in each profile", () => {
  expect(seen.hover).toContain('Listening port')
  expect(seen.hover).toMatch(/development.*\b8080\b.*app\.yaml:4/)
  expect(seen.hover).toMatch(/production.*\b80\b.*app\.production\.yaml:3/)
})

it('completes choices, keys and variables in text that does not parse', () => {
  expect(seen.choices.toSorted()).toEqual(['debug', 'info', 'warn'])
  expect(seen.keys).toContain('port')
  expect(seen.variables).toContainEqual(expect.stringMatching(/^APP_+HTTP_+PORT$/))
})

it('goes to the entry that overrides this one', () => {
  expect(seen.definition).toEqual(['app.production.yaml:3'])
})

it('lists every entry for a key', () => {
  expect(seen.references.toSorted()).toEqual(['app.development.yaml:1', 'app.production.yaml:1', 'app.yaml:1'])
})

it('corrects a misspelled key', () => {
  expect(seen.renamed).toEqual(['workers: 2', 'http:', '  host: 0.0.0.0', '  port: 8080'])
})

it("applies lint's fix to text that is not saved", () => {
  expect(seen.deleted).toEqual(['http:', '  host: 0.0.0.0', '  port: 8080'])
})

it('leaves no process after quitting', async () => {
  expect(seen.processes.length).toBeGreaterThan(1)
  const states = () => spawnSync('ps', ['-o', 'stat=', '-p', seen.processes.join()], { encoding: 'utf8' }).stdout
  // A container may have no process that collects those that have ended.
  await expect.poll(() => states().replace(/^Z.*\n/gm, '')).toBe('')
})
