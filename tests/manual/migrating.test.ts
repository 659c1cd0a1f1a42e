// Runs the config.ts of each docs/from-*.md beside the library that it replaces, through docs/migrating.md's comparison.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { compile } from '../support/compile.js'
import { node, put, ROOT } from '../support/helpers.js'
import { blocksOf } from './blocks.js'

/** The first version of a file that a page shows, if it shows one. */
const shown = (page, name) => blocksOf(`docs/${page}.md`).find(({ file }) => file === name)?.content

const INCUMBENTS = {
  convict: 'tests',
  nconf: 'tests',
  config: 'packages/provider-file',
  dotenv: 'packages/provider-file',
}

function move(page, files, script, env, args = []) {
  const { at, complaints } = compile({
    'compare.ts': shown('migrating', 'compare.ts'),
    'config.ts': shown(page, 'config.ts'),
    ...files,
  })
  for (const [name, folder] of Object.entries(INCUMBENTS))
    symlinkSync(join(ROOT, folder, 'node_modules', name), at(`node_modules/${name}`))
  put(at('prove.js'), `import { compare } from './compare.js'\nimport * as app from './config.js'\n${script}`)
  const { status, stdout, stderr } = node(['prove.js', ...args], { cwd: at(), env })
  expect([complaints, stderr, status]).toEqual(['', '', 0])
  return stdout
}

it('moves from dotenv', () => {
  const script = `import dotenv from 'dotenv'; import { readFileSync } from 'node:fs'; import { deepStrictEqual } from 'node:assert'
    deepStrictEqual({ ...app.files.variables() }, { ...dotenv.parse(readFileSync('.env')) })
    console.log(process.env.DB_HOST, process.env.GREETING)`
  expect(move('from-dotenv', { '.env': 'DB_HOST=db\nGREETING="a b"\nON=true\nEMPTY=' }, script, {})).toBe('db a b\n')
})

it('moves from node-config', () => {
  const files = {
    'config/default.json': '{ db: { host: "localhost", port: 1 }, tags: [{ a: 1 }] }',
    'config/production.json': '{ "db": { "host": "db" } }',
    'config/custom-environment-variables.json': '{ "db": { "port": { "__name": "DB_PORT", "__format": "number" } } }',
  }
  const script = "import old from 'config'; compare(old.util.toObject(), app.config); console.log(app.config.get('db'))"
  expect(move('from-node-config', files, script, { NODE_ENV: 'production', DB_PORT: '2' })).toBe(
    "{ host: 'db', port: 2 }\n",
  )
})

it.each([
  [{}, [], '1 null'],
  [{ PORT: '2', DATABASE_URL: 'x', DB_URL: 'no' }, [], '2 x'],
  [{ PORT: '2' }, ['--port', '3'], '3 null'],
])('moves from convict with %j %j', (env, args, printed) => {
  const files = { 'config.json': '{ "port": 1 }', 'old-config.js': shown('from-convict', 'old-config.js') }
  const script = `import { config as old } from './old-config.js'
    compare(old.getProperties(), app.config); console.log(app.config.get('port'), app.config.get('db.url'))`
  expect(move('from-convict', files, script, env, args)).toBe(`${printed}\n`)
})

it('moves from nconf, and prints the difference that the overview shows', () => {
  const files = {
    'defaults.json': '{ "db": { "host": "a", "port": 1, "pin": "0" } }',
    'config.json': '{ "db": { "host": "b" } }',
    'old-config.js': shown('from-nconf', 'old-config.js'),
  }
  const script = `import { config as old } from './old-config.js'
    compare({ db: old.get('db') }, app.config)`
  const printed = move('from-nconf', files, script, { db__port: '2', db__pin: '1234', db__maxIdle: 'long' })
  expect(printed).toBe(blocksOf('docs/migrating.md').find(({ language }) => language === 'text').content)
})

it("moves from Viper, in Viper's order: defaults, file, variables, flags", () => {
  const files = { 'conf/config.yaml': 'http: { port: 1, timeout: 1s }\nname: a' }
  const script = "compare({ http: { port: 3, timeout: '2s' }, name: 'a' }, app.config)"
  const env = { APP_HTTP_PORT: '2', APP_HTTP_TIMEOUT: '2s' }
  expect(move('from-viper', files, script, env, ['--http.port=3'])).toBe('')
})
