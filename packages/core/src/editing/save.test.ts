import { expect, it } from 'vitest'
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

it('verifies with the other layers, and without the overrides that a commit clears', async () => {
  const store = verifying({ min: 1 })
  const config = await loadConfig({ providers: [store, source('top', { max: 10 })], validate: ordered })
  config.set('max', 20)
  store.layer = { min: 15 }
  await config.save(store, { other: 1 })
  expect((await failure(config.commit(store))).code).toBe('invalid_config')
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
