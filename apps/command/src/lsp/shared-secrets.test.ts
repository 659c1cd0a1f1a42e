import { expect, it, onTestFinished } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { put } from '../../../../tests/support/helpers.js'
import { served } from '../../../../tests/support/lsp-project.js'

const IMPORTS = "import { defineConfig, dotenvFiles, file, interpolate, param, parameters } from 'varve'"
const SHARED = "file('../shared.yaml'), dotenvFiles({ dir: '..', prefix: 'APP' })"
// The one that knows the secret is the slower to start.
const api = (secrets) => `${IMPORTS}
  await new Promise((done) => setTimeout(done, 500))
  const schema = parameters({ seed: param.string().optional(), port: param.string().optional() })
  export default defineConfig(() => ({ schema, secrets: ${secrets}, providers: [${SHARED}, file('own.yaml')] }))`
const web = (more = '') => `${IMPORTS}
  const number = () => param.int().optional()
  const schema = parameters({ seed: number(), port: number(), copy: number() })
  export default defineConfig(() => ({ schema, ${more} providers: [${SHARED}, interpolate(file('own.yaml'))] }))`

async function start(files) {
  const server = await served({
    'api/varve.config.js': api("['seed']"),
    'web/varve.config.js': web(),
    'api/own.yaml': '',
    'web/own.yaml': '',
    'shared.yaml': '',
    ...files,
  })
  onTestFinished(server.end)
  return server
}

const saying = (pattern) => (diagnostics) => diagnostics.some(({ message }) => pattern.test(message))

it.each([
  ['in YAML', 'shared.yaml', { 'shared.yaml': `seed: ${CANARY}` }],
  ['in .env', '.env', { '.env': `APP_SEED=${CANARY}` }],
  ['by a reference', 'web/own.yaml', { 'shared.yaml': `seed: ${CANARY}`, 'web/own.yaml': 'copy: a${config:seed}' }],
  ['while its files do not load', 'shared.yaml', { 'shared.yaml': `seed: ${CANARY}`, 'api/own.yaml': 'a: [' }],
  ['in .env, while they do not load', '.env', { '.env': `APP_SEED=${CANARY}`, 'api/own.yaml': 'a: [' }],
  [
    'despite notSecret',
    'shared.yaml',
    { 'shared.yaml': `seed: ${CANARY}`, 'web/varve.config.js': web("notSecret: ['seed'],") },
  ],
])('quotes no secret of another definition %s', async (_, name, files) => {
  const { at, client } = await start(files)
  client.open(at(name))
  await client.diagnostics(at(name), saying(/expected an integer/))
  for (const feature of ['hover', 'codeAction']) await client.ask(feature, at(name), 0, 1)
  expectNoCanary(client.messages)
})

it('hides a secret as it is typed, quotes other values, and stops when no definition calls it secret', async () => {
  const { at, client } = await start({})
  const shared = at('shared.yaml')
  client.open(shared)
  await client.diagnostics(shared)
  client.change(shared, `port: many\nseed: ${CANARY}`)
  expect(await client.diagnostics(shared, saying(/^port.*"many"/))).toHaveLength(2)

  put(at('api/varve.config.js'), 'export default (')
  await client.diagnostics(at('api/varve.config.js'), saying(/./))
  client.change(shared, `\n\nseed: ${CANARY}2`)
  await client.diagnostics(shared, saying(/^seed/))

  client.change(shared, 'seed: plain')
  put(at('api/varve.config.js'), api('[]'))
  await client.diagnostics(shared, saying(/"plain"/))
  expectNoCanary(client.messages)
})
