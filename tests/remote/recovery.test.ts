import { loadConfig } from '@varve/core'
import { etcd } from '@varve/provider-etcd'
import { expect, it } from 'vitest'
import { watched } from '../support/helpers.js'
import { hasEtcd, startEtcd } from './etcd-server.js'
import { listen } from './servers.js'

const PATIENT = { timeout: 20_000 }
const stateOf = (config) => () => config.status().providers[0].state

it.skipIf(!hasEtcd)(
  'is applied again each time that etcd comes back with no key changed',
  async () => {
    const [store] = await startEtcd()
    await store.put('app/a', '1')
    const providers = [etcd({ endpoints: store.address, prefix: 'app' })]
    const { config, events } = await watched(loadConfig, { providers })
    for (let outage = 0; outage < 2; outage++) {
      await store.stop()
      await expect.poll(stateOf(config), PATIENT).toBe('failing')
      store.start()
      await expect.poll(stateOf(config), PATIENT).toBe('applied')
    }
    expect([config.values, events]).toEqual([{ a: '1' }, []])
  },
  90_000,
)

it('is failing for as long as the watch is denied, though reads succeed', async () => {
  const watches = []
  let isAllowed = true
  const { address } = await listen(({ url }, response) => {
    if (url !== '/v3/watch') return response.end('{"header":{"revision":"1"}}')
    watches.push(response)
    if (isAllowed) return response.write('{"result":{"created":true}}\n')
    return response.end('{"result":{"canceled":true,"cancel_reason":"permission denied"}}\n')
  })
  const { config, errors } = await watched(loadConfig, { providers: [etcd({ endpoints: address, prefix: 'app' })] })
  await expect.poll(() => watches.length).toBe(1)
  isAllowed = false
  watches[0].end()
  await expect.poll(() => watches.length, PATIENT).toBeGreaterThan(3)
  expect([stateOf(config)(), errors.length]).toEqual(['failing', 1])
  isAllowed = true
  await expect.poll(stateOf(config), PATIENT).toBe('applied')
}, 60_000)
