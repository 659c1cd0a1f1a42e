import assert from 'node:assert/strict'
import { test } from 'node:test'
import { isDeepStrictEqual } from 'node:util'
import { type Edit, loadConfig, type Provider, type WriteContext } from '@varve/core'
import { type State, type Store, storeProvider } from '@varve/remote'
import { checkProvider } from '@varve/testkit'
import { type ConfigNode, fail, fromPlain, toPlain } from '@varve/tree'

/** Keeps JSON in a row, and starts a write again if the row changes meanwhile. */
function rowProvider(row: { json: string }): Provider {
  function load(): ConfigNode {
    try {
      return fromPlain(JSON.parse(row.json), { name: 'the row' })
    } catch {
      return fail('syntax', 'expected JSON in the row')
    }
  }

  async function write(edits: readonly Edit[], context?: WriteContext): Promise<void> {
    const before = row.json
    const root = load()
    for (const { path, value } of edits) {
      if (value === undefined) root.get(path.slice(0, -1))?.deleteChild(path[path.length - 1])
      else root.set(path, fromPlain(value))
    }
    const values = toPlain(root)
    const json = JSON.stringify(values)
    if (!isDeepStrictEqual(JSON.parse(json), values)) fail('unrepresentable', 'JSON cannot hold this value')
    await context?.verify(root)
    context?.signal.throwIfAborted()
    if (row.json !== before) return write(edits, context)
    row.json = json
  }

  return { name: 'row', load, write }
}

test('a write is verified against what the source holds now', async () => {
  const row = { json: '{}' }
  const provider = rowProvider(row)
  const config = await loadConfig({ defaults: { a: 0, b: 0 }, providers: [provider] })
  await config.save(provider, { a: 1 })
  assert.equal(row.json, '{"a":1}')
  row.json = '{"b":"many"}'
  await assert.rejects(config.save(provider, { a: 2 }), { name: 'ConfigError' })
  assert.equal(row.json, '{"b":"many"}')
})

test('the test kit reopens a source, and corrupts it with its own text', async () => {
  const { passed } = await checkProvider(
    (values) => {
      const row = { json: JSON.stringify(values) }
      const store = (json: string) => Object.assign(row, { json })
      return {
        provider: rowProvider(row),
        reopen: () => rowProvider(row),
        update: (next) => store(JSON.stringify(next)),
        corrupt: (text = '{') => store(text),
      }
    },
    { timeout: 20_000 },
  )
  for (const name of ['stale', 'quoting', 'persistence', 'conflict', 'verify']) assert.ok(passed.includes(name), name)
})

test('a store is given the state that a save was verified against', async () => {
  let state: State = { entries: [{ key: 'app/a', value: Buffer.from('1'), revision: '7' }], revision: 7n }
  let verified: State | undefined
  const store: Store = {
    kind: 'shelf',
    // The store is in memory, so this only names its member.
    endpoints: [new URL('http://shelf.invalid')],
    read: async () => state,
    follow: async () => {},
    async commit(call, [{ key, value }]) {
      verified = call.verified
      state = { entries: [{ key, value: value as Uint8Array, revision: '8' }], revision: 8n }
      return true
    },
  }
  const provider = storeProvider(store, { prefix: 'app' })
  const config = await loadConfig({ providers: [provider] })
  await config.save(provider, { a: '2' })
  assert.deepEqual([verified?.revision, config.get('a')], [7n, '2'])
})
