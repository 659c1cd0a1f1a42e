import { describe, expect, it } from 'vitest'
import { failure, gate, source, watched } from '../../../../tests/support/helpers.js'
import { loadConfig, loadConfigSync } from '../index.js'

/** A provider that counts its open watches and its closes. */
function counted(more = {}) {
  const provider = {
    name: 'counted',
    unnamed: true,
    open: 0,
    closes: 0,
    load: () => ({ n: 1 }),
    watch() {
      provider.open++
      return () => void provider.open--
    },
    close: () => void provider.closes++,
    ...more,
  }
  return provider
}

describe('an abort', () => {
  const schemaThatWaits = (wait) => ({
    '~standard': { version: 1, vendor: 'test', validate: (value) => wait().then(() => ({ value })) },
  })

  it.each([
    ['validate', (wait) => ({ validate: wait })],
    ['a schema', (wait) => ({ schema: schemaThatWaits(wait) })],
  ])('ends a load that waits for %s', async (_, options) => {
    const [controller, provider, held] = [new AbortController(), counted(), gate()]
    const loading = loadConfig({ ...options(held.wait), providers: [provider], watch: true, signal: controller.signal })
    await held.reached
    controller.abort()
    expect([(await failure(loading)).code, provider.open, provider.closes]).toEqual(['closed', 0, 1])
  })

  it('ends a synchronous load from within', () => {
    const controller = new AbortController()
    const load = () => loadConfigSync({ validate: () => controller.abort(), signal: controller.signal })
    expect(failure(load).code).toBe('closed')
  })

  it('that came first loads nothing', async () => {
    const a = source('a', {})
    expect([(await failure(loadConfig({ providers: [a], signal: AbortSignal.abort() }))).code, a.loads]).toEqual([
      'closed',
      0,
    ])
  })
})

describe('close', () => {
  it('ends a reload that waits for validate, and its values never apply', async () => {
    const [a, held] = [source('a', { n: 1 }), gate()]
    const config = await loadConfig({ providers: [a], validate: ({ n }) => n === 2 && held.wait() })
    a.layer = { n: 2 }
    const reloading = failure(config.reload())
    await held.reached
    await config.close()
    held.open()
    expect([(await reloading).code, config.values]).toEqual(['closed', { n: 1 }])
  })

  it('stops the watches at once and ends, though a write hangs', async () => {
    const held = gate()
    const provider = counted({ write: held.wait })
    const config = await loadConfig({ providers: [provider], watch: true })
    config.save(provider, { n: 2 })
    const behind = failure(config.save(provider, { n: 3 }))
    await held.reached
    const closing = config.close()
    expect(provider.open).toBe(0)
    await closing
    expect([provider.closes, (await behind).code]).toEqual([1, 'closed'])
  })

  it('lets the saves that were asked for before it finish', async () => {
    const [held, log] = [gate(), []]
    const provider = counted({
      write: ([{ value }]) => held.wait().then(() => log.push(value)),
      close: () => log.push('closed'),
    })
    const config = await loadConfig({ providers: [provider] })
    const all = Promise.all([config.save(provider, { n: 2 }), config.save(provider, { n: 3 }), config.close()])
    await held.reached
    held.open()
    await all
    expect(log).toEqual([2, 3, 'closed'])
  })

  it('stops both watches of a provider that is registered twice, and closes it once', async () => {
    const provider = counted()
    const config = await loadConfig({ providers: [provider], watch: true })
    await config.register(provider)
    expect(provider.open).toBe(2)
    await config.close()
    expect([provider.open, provider.closes]).toEqual([0, 1])
  })

  it('closes a provider whose watch fails to stop, or calls close again', async () => {
    const broken = counted({ watch: () => () => Promise.reject(new Error('stuck')) })
    const reentrant = counted({ watch: () => () => void config.close() })
    const config = await loadConfig({ providers: [broken, reentrant], watch: true })
    await config.close()
    expect([broken.closes, reentrant.closes]).toEqual([1, 1])
  })

  it('ends though a provider never closes', async () => {
    const provider = counted({ load: () => [], close: gate().wait })
    expect((await failure(loadConfig({ providers: [provider] }))).code).toBe('root_not_map')
  })

  it('has aborted the signal of a load that asks for it only afterwards', async () => {
    const contexts = []
    const config = await loadConfig({ providers: [counted({ load: (context) => contexts.push(context) && {} })] })
    await config.close()
    expect(contexts[0].signal.aborted).toBe(true)
  })

  it('is not followed by a call to onError', async () => {
    const a = source('a', {})
    const { config, errors } = await watched(loadConfig, { providers: [a] })
    const { events } = a
    events.failed(new Error('before'))
    await config.close()
    events.failed(new Error('after'))
    expect(errors.map(({ issues }) => issues[0].message)).toEqual(['before (a)'])
  })
})

it('keeps a provider open while another slot has it', async () => {
  const provider = counted()
  const { config } = await watched(loadConfig, { providers: [provider, provider] })
  await config.deregister('counted')
  expect([config.ordering, provider.open, provider.closes]).toEqual([['counted#2'], 1, 0])
})
