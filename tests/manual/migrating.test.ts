// Runs each example of docs/migrating.md beside the library that it replaces, through the page's own comparison.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { compile } from '../support/compile.js'
import { node, put, ROOT } from '../support/helpers.js'

const PAGE = readFileSync(join(ROOT, 'docs/migrating.md'), 'utf8')
const EXAMPLES = Object.fromEntries(
  [...PAGE.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]),
)
const INCUMBENTS = {
  convict: 'tests',
  nconf: 'tests',
  config: 'packages/provider-file',
  dotenv: 'packages/provider-file',
}

function move(example, files, script, env, args = []) {
  const { at, complaints } = compile({ 'compare.ts': EXAMPLES['compare.ts'], 'app.ts': EXAMPLES[example], ...files })
  mkdirSync(at('node_modules'), { recursive: true })
  for (const [name, folder] of Object.entries(INCUMBENTS))
    symlinkSync(join(ROOT, folder, 'node_modules', name), at(`node_modules/${name}`))
  put(at('prove.js'), `import { compare } from './compare.js'\nimport * as app from './app.js'\n${script}`)
  const { status, stdout, stderr } = node(['prove.js', ...args], { cwd: at(), env })
  expect([complaints, stderr, status]).toEqual(['', '', 0])
  return stdout
}

it('moves from dotenv', () => {
  const script = `import dotenv from 'dotenv'; import { readFileSync } from 'node:fs'; import { deepStrictEqual } from 'node:assert'
    deepStrictEqual({ ...app.files.variables() }, { ...dotenv.parse(readFileSync('.env')) })
    console.log(process.env.DB_HOST, process.env.GREETING)`
  expect(move('from-dotenv.ts', { '.env': 'DB_HOST=db\nGREETING="a b"\nON=true\nEMPTY=' }, script, {})).toBe('db a b\n')
})

it('moves from node-config', () => {
  const files = {
    'config/default.json': '{ db: { host: "localhost", port: 1 }, tags: [{ a: 1 }] }',
    'config/production.json': '{ "db": { "host": "db" } }',
    'config/custom-environment-variables.json': '{ "db": { "port": { "__name": "DB_PORT", "__format": "number" } } }',
  }
  const script = "import old from 'config'; compare(old.util.toObject(), app.config); console.log(app.config.get('db'))"
  expect(move('from-node-config.ts', files, script, { NODE_ENV: 'production', DB_PORT: '2' })).toBe(
    "{ host: 'db', port: 2 }\n",
  )
})

it.each([
  [{}, [], '1 null'],
  [{ PORT: '2', DATABASE_URL: 'x', DB_URL: 'no' }, [], '2 x'],
  [{ PORT: '2' }, ['--port', '3'], '3 null'],
])('moves from convict with %j %j', (env, args, printed) => {
  const [port, url] = [...EXAMPLES['from-convict.ts'].matchAll(/Was: (\w+: .*)/g)].map((match) => match[1])
  const script = `import convict from 'convict'
    const old = convict({ ${port}, db: { ${url} } }).loadFile('config.json').validate({ allowed: 'strict' })
    compare(old.getProperties(), app.config); console.log(app.config.get('port'), app.config.get('db.url'))`
  expect(move('from-convict.ts', { 'config.json': '{ "port": 1 }' }, script, env, args)).toBe(`${printed}\n`)
})

it('moves from nconf, and prints the difference that the page shows', () => {
  const files = {
    'defaults.json': '{ "db": { "host": "a", "port": 1, "pin": "0" } }',
    'config.json': '{ "db": { "host": "b" } }',
  }
  const script = `import nconf from 'nconf'; ${/Was: (.*)/.exec(EXAMPLES['from-nconf.ts'])[1]}
    compare({ db: nconf.get('db') }, app.config)`
  const printed = move('from-nconf.ts', files, script, { db__port: '2', db__pin: '1234', db__maxIdle: 'long' })
  expect(printed).toBe(/^```text\n(.*?)^```/ms.exec(PAGE)[1])
})

it("moves from Viper, in Viper's order: defaults, file, variables, flags", () => {
  const files = { 'conf/config.yaml': 'http: { port: 1, timeout: 1s }\nname: a' }
  const script = "compare({ http: { port: 3, timeout: '2s' }, name: 'a' }, app.config)"
  const env = { APP_HTTP_PORT: '2', APP_HTTP_TIMEOUT: '2s' }
  expect(move('from-viper.ts', files, script, env, ['--http.port=3'])).toBe('')
})
