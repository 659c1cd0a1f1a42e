import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { test } from 'node:test'
import { loadConfig } from '@varve/core'
import {
  type Call,
  type Entry,
  failure,
  type LayoutOptions,
  type Operation,
  type RemoteOptions,
  type Selection,
  type State,
  type Store,
  storeProvider,
} from '@varve/remote'
import { arrows } from './support/arrows.js'
import { folder } from './support/folder.js'
import { Keys } from './support/keys.js'
import { until } from './support/until.js'
import { valuesOf } from './support/values-of.js'

// The store below holds its keys in memory, so these only tell its members apart.
const UP = new URL('http://up.invalid')
const DOWN = new URL('http://down.invalid')

function stateOf(keys: Keys, selection: Selection): State {
  const found = keys.select((key) => (selection.prefix ? key.startsWith(selection.key) : key === selection.key))
  const entries = found.map(
    ({ key, text, revision }): Entry => ({ key, value: Buffer.from(text), revision: `${revision}`, extra: 'kept' }),
  )
  return { entries, revision: BigInt(keys.revision) }
}

function shelf(keys: Keys, endpoints = [UP], committed: Operation[] = []): Store {
  return {
    kind: 'shelf',
    scope: 'east',
    endpoints,
    async read({ endpoint, selection, limits }: Call) {
      assert.ok(limits.bytes > 0)
      if (endpoint.host === DOWN.host) throw failure('unreachable', 'no answer', endpoint)
      return stateOf(keys, selection)
    },
    async follow({ selection, signal }, publish) {
      const publishState = () => publish(stateOf(keys, selection))
      keys.on('change', publishState)
      publishState()
      if (!signal.aborted) await once(signal, 'abort')
      keys.off('change', publishState)
    },
    async commit(_call, operations) {
      if (operations.some(({ key, was }) => was?.revision !== keys.get(key)?.revision.toString())) return false
      for (const { key, value } of operations) keys.put(key, value && Buffer.from(value).toString())
      committed.push(...operations)
      return true
    },
  }
}

test('a hand-written store fails over, and gives each key its origin', async () => {
  const options: RemoteOptions = { prefix: 'app', name: 'mine', timeout: 30_000 }
  const store = shelf(new Keys({ 'app/db/port': '1', 'app2/other': 'x' }), [DOWN, UP])
  const config = await loadConfig({ providers: [storeProvider(store, options)] })
  const { origin } = config.explain('db.port')
  assert.deepEqual(config.values, { db: { port: '1' } })
  assert.deepEqual([origin?.provider, origin?.source, origin?.revision], ['mine', 'app/db/port', '1'])
})

test('a hand-written store is saved to, unless the key has changed', async () => {
  const keys = new Keys({ 'app/a': '1', 'app/b': '1' })
  const committed: Operation[] = []
  const provider = storeProvider(shelf(keys, [UP], committed), { prefix: 'app' })
  const config = await loadConfig({ providers: [provider] })
  await config.save(provider, { a: 2, b: undefined })
  assert.deepEqual([keys.get('app/a')?.text, keys.get('app/b'), committed[0].was?.extra], ['2', undefined, 'kept'])
  keys.put('app/a', '3')
  await assert.rejects(config.save(provider, { a: 4 }), { code: 'conflict' })
})

test('a document in a hand-written store and format is watched and written', async (t) => {
  const keys = new Keys({ document: 'port -> 1\n' })
  const layout: LayoutOptions = { key: 'document', format: arrows }
  const provider = storeProvider(shelf(keys), layout)
  const config = await loadConfig({ providers: [provider], watch: true })
  t.after(() => config.close())
  keys.put('document', 'port -> 2\n')
  await until(() => config.get('port') === 2)
  await provider.write?.([{ path: ['port'], value: 3 }])
  assert.equal(keys.get('document')?.text, 'port -> 3\n')
})

test('the cache is written, and used while the store is down', async () => {
  const keys = new Keys({ 'app/port': '1' })
  const options = { prefix: 'app', cacheFile: folder()('cache.json') }
  await valuesOf(storeProvider(shelf(keys), options))
  await until(() => existsSync(options.cacheFile))
  const config = await loadConfig({ providers: [storeProvider(shelf(keys, [DOWN]), options)], onWarning() {} })
  assert.deepEqual([config.values, config.warnings.map(({ code }) => code)], [{ port: '1' }, ['using_cache']])
})

test('a cache that the release wrote is read', async () => {
  const written = {
    version: 1,
    of: 'shelf:east:app/',
    savedAt: '2026-01-31T00:00:00.000Z',
    entries: [{ key: 'app/port', value: btoa('1'), revision: '1' }],
  }
  const cacheFile = folder({ 'cache.json': JSON.stringify(written) })('cache.json')
  const provider = storeProvider(shelf(new Keys({}), [DOWN]), { prefix: 'app', cacheFile })
  assert.deepEqual((await loadConfig({ providers: [provider], onWarning() {} })).values, { port: '1' })
})
