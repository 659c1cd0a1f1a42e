import { fromPlain, toPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { failure, gate, source } from '../../../../tests/support/helpers.js'
import { loadConfig } from '../index.js'

const ordered = ({ min, max }) => {
  if (min > max) throw new Error('min is above max')
}

/** A store that edits what it holds now, which someone else may have changed since the load. */
function verifying(layer) {
  const store = source('store', layer)
  store.write = async (edits, { verify }) => {
    const next = { ...store.layer, ...Object.fromEntries(edits.map(({ path, value }) => [path[0], value])) }
    await verify(next)
    store.layer = next
  }
  return store
}

it.each([
  ['a synchronous', ordered],
  ['an asynchronous', async (values) => ordered(values)],
])('lets a provider verify what it would hold, under %s check', async (_, validate) => {
  const store = verifying({ min: 1, max: 10 })
  const config = await loadConfig({ defaults: { min: 0, max: 0 }, providers: [store], validate })
  store.layer = { min: 1, MAX: '5' }
  expect((await failure(config.save(store, { min: 8 }))).code).toBe('invalid_config')
  expect(store.layer).toEqual({ min: 1, MAX: '5' })
  await config.save(store, { min: 4 })
  expect(config.values).toEqual({ min: 4, max: 5 })
})

it('verifies with the other layers', async () => {
  const store = verifying({ min: 1 })
  const config = await loadConfig({ providers: [store, source('top', { max: 10 })], validate: ordered })
  store.layer = { min: 15 }
  expect((await failure(config.save(store, { other: 1 }))).code).toBe('invalid_config')
})

it('throws from verify at once where nothing is asynchronous', async () => {
  const store = source('store', { min: 1, max: 2 })
  store.write = async (_, { verify }) => void verify({ min: 3, max: 2 })
  const config = await loadConfig({ providers: [store], validate: ordered })
  expect((await failure(config.save(store, { min: 2 }))).code).toBe('invalid_config')
})

it("aborts a write's signal on close", async () => {
  const [store, held] = [source('store', {}), gate()]
  store.write = (_, { signal }) =>
    new Promise((_, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason))
      held.wait()
    })
  const config = await loadConfig({ providers: [store] })
  const saving = failure(config.save(store, { a: 1 }))
  await held.reached
  await config.close()
  expect((await saving).code).toBe('write_failed')
})

it('does not abort a write that ends soon after close', async () => {
  const [store, held] = [source('store', {}), gate()]
  store.write = (_, { signal }) => held.wait().then(() => signal.throwIfAborted())
  const config = await loadConfig({ providers: [store] })
  const both = Promise.all([config.save(store, { a: 1 }), config.close()])
  await held.reached
  held.open()
  await expect(both).resolves.toHaveLength(2)
})

it('shows a save in each slot of a provider that has two', async () => {
  const store = Object.assign(verifying({ n: 1 }), { unnamed: true })
  const config = await loadConfig({ providers: [store, store] })
  await config.save(store, { n: 5 })
  expect(config.values).toEqual({ n: 5 })
})

it('says so when the source was written but cannot be loaded again', async () => {
  const store = source('store', {})
  store.write = async () => store.change(new Error('down'))
  const config = await loadConfig({ providers: [store] })
  expect((await failure(config.save(store, { n: 5 }))).issues[0].message).toBe('saved, but not applied: down (store)')
})

/** A store of plain data that verifies, and makes its edits one after another. */
function storing(layer) {
  const store = source('store', layer)
  store.write = async (edits, { verify }) => {
    const tree = fromPlain(store.layer)
    for (const { path, value } of edits) {
      if (value === undefined) tree.get(path.slice(0, -1))?.deleteChild(path.at(-1))
      else tree.set(path, fromPlain(value))
    }
    await verify(tree)
    store.layer = toPlain(tree)
  }
  return store
}

it.each([
  [{ db: { max_conn: 1 } }, 2, { db: { max_conn: 2 } }],
  [{ db: { max_conn: 2 } }, 2, { db: { max_conn: 2 } }],
  [{ DB: { maxConn: 1 } }, 2, { DB: { maxConn: 2 } }],
  [{ 'db.maxConn': 1 }, 2, { 'db.maxConn': 2 }],
  [{ db: { max_conn: 1, host: 'h' } }, undefined, { db: { host: 'h' } }],
])('edits the key of %j, which was added since the load, to %s', async (added, value, stored) => {
  const store = storing({})
  const config = await loadConfig({ defaults: { db: { maxConn: 0 } }, providers: [store] })
  store.layer = added
  await config.save(store, { 'db.maxConn': value })
  expect([store.layer, config.values.db.maxConn]).toEqual([stored, value ?? 0])
})

it.each([
  [{ 'l.0': undefined, 'l.1': undefined }, ['c', ['d', 'e']]],
  [{ 'l.0': undefined, 'l.1': 'x', 'l.3.0': undefined }, ['x', 'c', ['e']]],
])('takes each index of %j for the item that it meant at the start', async (values, l) => {
  const store = storing({ l: ['a', 'b', 'c', ['d', 'e']] })
  await (await loadConfig({ providers: [store] })).save(store, values)
  expect(store.layer).toEqual({ l })
})

describe('a commit', () => {
  const merge = { list: 'append', map: 'replace' }

  it.each([
    ['appends', 'list', ['c'], { list: ['a', 'b', 'c'] }, 'store'],
    ['replaces', 'map', { y: { z: 2 } }, { map: { y: { z: 2 } } }, 'store'],
    ['keeps an override that a higher layer would undo', 'hidden', 2, { hidden: 2 }, 'set'],
  ])('%s, and changes no value', async (_, path, value, stored, provider) => {
    const layer = { list: ['a', 'b'], map: { x: 1, y: { w: 1 } } }
    const store = storing(layer)
    const config = await loadConfig({
      merge,
      providers: [source('low', { list: ['0'] }), store, source('top', { hidden: 1 })],
    })
    config.set(path, value)
    const { values } = config
    await config.commit(store)
    expect([store.layer, config.values, config.explain(path).origin.provider]).toEqual([
      { ...layer, ...stored },
      values,
      provider,
    ])
  })

  it('is refused if the items would change places', async () => {
    const store = storing({ list: ['a'] })
    const config = await loadConfig({ merge, providers: [store, source('top', { list: ['b'] })] })
    config.set('list', ['c'])
    expect([(await failure(config.commit(store))).code, store.layer]).toEqual(['cannot_save', { list: ['a'] }])
  })
})

it("deletes none of a section's keys for a value that is saved under its name", async () => {
  const written = []
  const layer = fromPlain({ log: { path: fromPlain('x').hint({ loose: true }) } })
  const store = Object.assign(source('store', layer), { write: async (edits) => void written.push(...edits) })
  await (await loadConfig({ providers: [store] })).save(store, { log: 'on' })
  expect(written).toEqual([{ path: ['log'], value: 'on' }])
})
