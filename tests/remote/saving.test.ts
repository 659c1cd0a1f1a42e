import { loadConfig } from '@varve/core'
import { consul } from '@varve/provider-consul'
import { etcd } from '@varve/provider-etcd'
import { yaml } from '@varve/provider-file/yaml'
import { toPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { failure, watched } from '../support/helpers.js'
import { startAgent, startStandIn } from './consul-stand-in.js'
import { hasEtcd, startEtcd } from './etcd-server.js'
import { onPath } from './servers.js'

const connectEtcd = (endpoints, options) => etcd({ endpoints, ...options })
const connectConsul = (address, options) => consul({ address, env: {}, ...options })

const RANGE = { 'app/min': '1', 'app/max': '10' }
const schema = z.object({ min: z.number(), max: z.number() }).refine(({ min, max }) => min <= max, 'min is above max')
const SET_MIN = [{ path: ['min'], value: 8 }]
const numbered = (count, prefix) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`${prefix}${n}`, '1']))
const context = (verify, signal = new AbortController().signal) => ({ verify, signal })

describe.each([
  ['etcd', hasEtcd, async () => (await startEtcd())[0], connectEtcd],
  ["Consul's stand-in", true, () => startStandIn(), connectConsul],
  ['a real Consul agent', onPath('consul'), startAgent, connectConsul],
])('a save to %s', (name, available, start, connect) => {
  const test = it.skipIf(!available)
  async function setUp(keys, options) {
    const store = await start()
    await store.apply(keys)
    const provider = () => connect(store.address, { prefix: 'app', name: 'store', ...options })
    const open = async (more) => (await watched(loadConfig, { providers: [provider()], watch: false, ...more })).config
    return { store, provider, open }
  }

  test('is checked against what someone else saved since the load', async () => {
    const { store, open } = await setUp(RANGE)
    const [first, second] = [await open({ schema }), await open({ schema })]
    await first.save('store', { max: 5 })
    expect((await failure(second.save('store', { min: 8 }))).message).toContain('min is above max')
    expect(await store.dump()).toEqual({ 'app/min': '1', 'app/max': '5' })
    await second.save('store', { min: 4 })
    expect(second.values).toEqual({ min: 4, max: 5 })
  })

  test.each([
    ['changed', { 'app/max': '5' }, { min: '8', max: '5' }],
    ['deleted', { 'app/max': undefined }, { min: '8' }],
    // Consul cannot make a transaction depend on a whole prefix.
    ...(name === 'etcd' ? [['added', { 'app/new': '1' }, { min: '8', max: '10', new: '1' }]] : []),
  ])('is checked again if another key is %s between the check and the commit', async (_, change, second) => {
    const { store, provider } = await setUp(RANGE)
    const refusal = new Error('refused')
    const layers = []
    const verify = async (layer) => {
      layers.push(toPlain(layer))
      if (layers.length > 1) throw refusal
      await store.apply(change)
    }
    await expect(provider().write(SET_MIN, context(verify))).rejects.toBe(refusal)
    expect([layers, (await store.dump())['app/min']]).toEqual([[{ min: '8', max: '10' }, second], '1'])
  })

  test('is a conflict if its own key changes between the check and the commit', async () => {
    const { store, provider } = await setUp(RANGE)
    const error = await failure(
      provider().write(
        SET_MIN,
        context(() => store.put('app/min', '2')),
      ),
    )
    expect([error.code, (await store.dump())['app/min']]).toEqual(['conflict', '2'])
  })

  test('is a conflict if a section that it deletes has gained a key', async () => {
    const { store, open } = await setUp({ 'app/db/a': '1' })
    const config = await open()
    await store.put('app/db/b', '2')
    expect((await failure(config.save('store', { db: undefined }))).code).toBe('conflict')
    expect(await store.dump()).toEqual({ 'app/db/a': '1', 'app/db/b': '2' })
  })

  test('succeeds for each of several writers that race on different keys', async () => {
    const keys = numbered(8, 'app/k')
    const { store, open } = await setUp(keys)
    const configs = await Promise.all(Object.keys(keys).map(() => open()))
    await Promise.all(configs.map((config, n) => config.save('store', { [`k${n}`]: 2 })))
    expect(Object.values(await store.dump())).toEqual(Array(8).fill('2'))
  })

  test('verifies a document, stops when aborted, and needs no context', async () => {
    const { store, provider } = await setUp({ doc: 'min: 1\n' }, { prefix: undefined, key: 'doc', format: yaml })
    const controller = new AbortController()
    const abort = (layer) => {
      expect(toPlain(layer)).toEqual({ min: 8 })
      controller.abort()
    }
    const error = await failure(provider().write(SET_MIN, context(abort, controller.signal)))
    expect([error.code, await store.dump()]).toEqual(['closed', { doc: 'min: 1\n' }])
    await provider().write(SET_MIN)
    expect(await store.dump()).toEqual({ doc: 'min: 8\n' })
  })

  test('takes 128 keys, and one key among more than a transaction holds', async () => {
    const { store, open } = await setUp(numbered(100, 'app/a'))
    const config = await open()
    await config.save('store', numbered(128, 'b'))
    await config.save('store', { a0: 2 })
    expect(await store.dump()).toEqual({ ...numbered(100, 'app/a'), ...numbered(128, 'app/b'), 'app/a0': '2' })
  })

  test('keeps the keys in a folder when a value takes its name', async () => {
    const keys = { 'app/level/web': 'debug', 'app/level/db': 'info' }
    const { store, open } = await setUp(keys)
    await (await open()).save('store', { level: 'warn' })
    expect(await store.dump()).toEqual({ ...keys, 'app/level': 'warn' })
  })

  test('deletes the last items of a list, and refuses to leave a gap', async () => {
    const keys = { 'app/hosts/0': 'a', 'app/hosts/1': 'b', 'app/hosts/2': 'c' }
    const { store, open } = await setUp(keys)
    const config = await open({ schema: z.object({ hosts: z.array(z.string()) }) })
    expect((await failure(config.save('store', { 'hosts.0': undefined }))).code).toBe('index_gap')
    expect(await store.dump()).toEqual(keys)
    await config.save('store', { 'hosts.1': undefined, 'hosts.2': undefined })
    expect([config.values, await store.dump()]).toEqual([{ hosts: ['a'] }, { 'app/hosts/0': 'a' }])
  })
})

describe.each([
  ['etcd', hasEtcd, async () => (await startEtcd({ flags: ['--max-txn-ops=64'] }))[0], connectEtcd],
  ["Consul's stand-in", true, async () => Object.assign(await startStandIn(), { maxOperations: 64 }), connectConsul],
])('%s with room for 64 operations', (_, available, start, connect) => {
  it.skipIf(!available)('still guards a save among 100 keys', async () => {
    const store = await start()
    for (const prefix of ['app/a', 'app/b']) await store.apply(numbered(50, prefix))
    const seen = []
    const verify = async (layer) => {
      seen.push(toPlain(layer).a0)
      if (seen.length === 1) await store.put('app/a0', '2')
    }
    await connect(store.address, { prefix: 'app' }).write(SET_MIN, context(verify))
    expect([seen, (await store.dump())['app/min']]).toEqual([['1', '2'], '8'])
  })
})
