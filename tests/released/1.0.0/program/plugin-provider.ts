import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import {
  cached,
  type Edit,
  interpolate,
  type LoadContext,
  loadConfig,
  memory,
  mount,
  once,
  type Provider,
  remap,
  tolerant,
} from '@varve/core'
import { cli, fromCommander, fromYargs } from '@varve/provider-cli'
import { consul } from '@varve/provider-consul'
import { env } from '@varve/provider-env'
import { etcd } from '@varve/provider-etcd'
import { configDir, directory, file, findFile, fromText, secretsDir } from '@varve/provider-file'
import { dotenvFile } from '@varve/provider-file/dotenv'
import { hclFile } from '@varve/provider-file/hcl'
import { iniFile } from '@varve/provider-file/ini'
import { jsonFile } from '@varve/provider-file/json'
import { propertiesFile } from '@varve/provider-file/properties'
import { tomlFile } from '@varve/provider-file/toml'
import { yamlFile } from '@varve/provider-file/yaml'
import { fromPlain, toPlain } from '@varve/tree'
import { Board, boardProvider } from './support/board.js'
import { consulAgent } from './support/consul-agent.js'
import { etcdGateway } from './support/etcd-gateway.js'
import { folder } from './support/folder.js'
import { Keys } from './support/keys.js'
import { listen } from './support/listen.js'
import { valuesOf } from './support/values-of.js'

/** Loads as a plugin's own test would: with a context that has the released members and no others. */
async function loadByHand(provider: Provider): Promise<unknown> {
  const context: LoadContext = {
    shape: { types: ['object'], fields: new Map([['mode', { types: ['string'] }]]) },
    signal: new AbortController().signal,
    limits: { bytes: 10_000, depth: 10, nodes: 1000 },
    delimiter: '.',
    warn() {},
    onApplied() {},
  }
  return toPlain(fromPlain(await provider.load(context)))
}

async function assertLoadsAndWrites(provider: Provider): Promise<void> {
  assert.deepEqual(await loadByHand(provider), { mode: 'fast' })
  await provider.write?.([{ path: ['mode'], value: 'safe' }])
  assert.deepEqual(await loadByHand(provider), { mode: 'safe' })
}

const holding = (name: string, text: string) => folder({ [name]: text })(name)
const yamlPath = () => holding('app.yaml', 'mode: fast\n')

const READ_ONLY: Record<string, () => Provider> = {
  memory: () => memory({ mode: 'fast' }),
  env: () => env({ env: { MODE: 'fast', OTHER: 'x' } }),
  cli: () => cli({ argv: ['--mode', 'fast'] }),
  fromCommander: () =>
    fromCommander({
      parent: null,
      options: [{ name: () => 'mode', attributeName: () => 'mode' }],
      getOptionValue: () => 'fast',
      getOptionValueSource: () => 'cli',
    }),
  fromYargs: () => fromYargs({ parsed: { argv: { mode: 'fast' }, aliases: {} }, parseSync() {} }),
  fromText: () => fromText('mode: fast', 'yaml'),
  directory: () => directory(folder({ 'a.yaml': 'mode: fast' })()),
  configDir: () => configDir(folder({ 'default.yaml': 'mode: fast' })()),
  secretsDir: () => secretsDir(folder({ mode: 'fast' })()),
}

const WRITABLE: Record<string, () => Provider> = {
  file: () => file(yamlPath()),
  findFile: () => findFile({ name: 'app', paths: [folder({ 'app.yaml': 'mode: fast\n' })()] }),
  dotenvFile: () => dotenvFile(holding('.env', 'MODE=fast\n')),
  hclFile: () => hclFile(holding('app.hcl', 'mode = "fast"\n')),
  iniFile: () => iniFile(holding('app.ini', 'mode = fast\n')),
  jsonFile: () => jsonFile(holding('app.json', '{ "mode": "fast" }\n')),
  propertiesFile: () => propertiesFile(holding('app.properties', 'mode=fast\n')),
  tomlFile: () => tomlFile(holding('app.toml', 'mode = "fast"\n')),
  yamlFile: () => yamlFile(yamlPath()),
  cached: () => cached(file(yamlPath())),
  once: () => once(file(yamlPath())),
  tolerant: () => tolerant(file(yamlPath())),
  remap: () => remap(file(holding('app.yaml', 'old: fast\n')), { old: 'mode' }),
  interpolate: () => interpolate(file(holding('app.yaml', 'mode: ${MODE}\n')), { env: { MODE: 'fast' } }),
}

for (const [name, create] of Object.entries(READ_ONLY)) {
  test(`${name} loads with a hand-made context`, async () => {
    assert.deepEqual(await loadByHand(create()), { mode: 'fast' })
  })
}

for (const [name, create] of Object.entries(WRITABLE)) {
  test(`${name} loads with a hand-made context, and writes given only edits`, () => assertLoadsAndWrites(create()))
}

test('mount loads with a hand-made context, and writes given only edits', async () => {
  const path = yamlPath()
  const provider = mount('app', file(path))
  assert.deepEqual(await loadByHand(provider), { app: { mode: 'fast' } })
  await provider.write?.([{ path: ['app', 'mode'], value: 'safe' }])
  assert.equal(readFileSync(path, 'utf8'), 'mode: safe\n')
})

test('Consul loads with a hand-made context, and writes given only edits', async (t) => {
  const token = randomUUID()
  const address = await listen(t, consulAgent(new Keys({ 'app/mode': 'fast' }), token))
  await assertLoadsAndWrites(consul({ address, token, prefix: 'app', env: {} }))
})

test('etcd loads with a hand-made context, and writes given only edits', async (t) => {
  const password = randomUUID()
  const endpoints = await listen(t, etcdGateway(new Keys({ 'app/mode': 'fast' }), password))
  await assertLoadsAndWrites(etcd({ endpoints, username: 'app', password, prefix: 'app' }))
})

test('a hand-written provider is given a context', async () => {
  let applied = false
  const provider: Provider = {
    name: 'probe',
    load({ shape, delimiter, limits, signal, warn, onApplied }) {
      warn('plain text')
      warn({ code: 'mine', message: 'a whole issue' })
      onApplied(() => {
        applied = true
      })
      return { seen: [shape.fields?.get('port')?.types, delimiter, limits.depth, signal.aborted] }
    },
  }
  const config = await loadConfig({
    defaults: { port: 1 },
    limits: { depth: 9 },
    providers: [provider],
    onWarning() {},
  })
  assert.deepEqual(config.get(['seen']), [['number'], '.', 9, false])
  assert.deepEqual([config.warnings.map(({ code }) => code), applied], [['provider_warning', 'mine'], true])
})

test('a hand-written wrapper passes on a copy of the context, and only the edits', async () => {
  const path = yamlPath()
  const inner = file(path)
  const seen: Edit[] = []
  const wrapper: Provider = {
    ...inner,
    load: (context) => inner.load({ ...context }),
    async write(edits) {
      seen.push(...edits)
      await inner.write?.(edits)
    },
  }
  const password = randomUUID()
  const config = await loadConfig({ providers: [wrapper] })
  await config.save(wrapper, { password })
  assert.deepEqual(
    seen.map((edit) => [edit.path, edit.value, edit.secret]),
    [[['password'], password, true]],
  )
  assert.deepEqual(await valuesOf(file(path)), { mode: 'fast', password })
})

test('unnamed providers are numbered, and their spelling is in the error for a missing key', async () => {
  const config = await loadConfig({ providers: [boardProvider(new Board('')), boardProvider(new Board(''))] })
  assert.deepEqual(config.ordering, ['board', 'board#2'])
  assert.throws(() => config.int('db.port'), { code: 'missing', message: /db\.port on the board/ })
})
