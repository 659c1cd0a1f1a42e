import { describe, expect, it } from 'vitest'
import { failure, gate, source, watched } from '../../../../tests/support/helpers.js'
import { loadConfig } from '../index.js'

describe('refused changes', () => {
  const validate = ({ bad, tls, key, certificate }) => {
    if (bad) throw new Error('bad')
    if ((tls || key) && !certificate) throw new Error('needs a certificate')
    if (tls !== key) throw new Error('needs both')
  }

  /** Gives each provider its layer in turn, and waits until that is refused. */
  async function refusing(layers, options) {
    const providers = [...layers, {}].map((_, index) => source(`p${index}`, {}))
    const running = await watched(loadConfig, { providers, ...options })
    for (const [index, layer] of layers.entries()) {
      providers[index].change(layer)
      await expect.poll(() => running.errors.length).toBe(index + 1)
    }
    return { ...running, providers }
  }

  it.each([
    ['one', [{ bad: 1 }, { tls: 1, key: 1 }]],
    ['two that need each other', [{ tls: 1 }, { bad: 1 }, { key: 1 }, { bad: 2 }]],
  ])('take up %s beside those that stay invalid', async (_, layers) => {
    for (const check of [validate, async (values) => validate(values)]) {
      const { providers, reaches } = await refusing(layers, { validate: check })
      providers.at(-1).change({ certificate: 1 })
      await reaches({ tls: 1, key: 1, certificate: 1 })
    }
  })

  it('are taken up by the largest valid group', async () => {
    const exclusive = (values) => validate({ ...values, bad: values.alone && (values.x || values.y) })
    const layers = [{ alone: 1 }, { x: 1 }, { y: 1 }].map((layer) => ({ ...layer, tls: 1, key: 1 }))
    const { config } = await refusing(layers, { validate: exclusive })
    config.set('certificate', 1)
    expect(['alone', 'x', 'y'].map((key) => config.has(key))).toEqual([false, true, true])
  })

  it('are all taken up together, however many', async () => {
    const layers = Array.from({ length: 9 }, (_, index) => ({ [`k${index}`]: 1, tls: 1, key: 1 }))
    const { config } = await refusing(layers, { validate })
    config.set('certificate', 1)
    expect(config.keys()).toHaveLength(12)
  })

  it('are forgotten once their source fails to load', async () => {
    const { config, providers, errors } = await refusing([{ tls: 1, key: 1 }], { validate })
    providers[0].change(new Error('gone'))
    await expect.poll(() => errors.length).toBe(2)
    config.set('certificate', 1)
    expect(config.values).toEqual({ certificate: 1 })
  })

  it('are forgotten with their provider', async () => {
    const { config } = await refusing([{ tls: 1, key: 1 }], { validate })
    await config.deregister('p0')
    await config.register(source('p0', { certificate: 1 }))
    config.set('n', 1)
    expect(config.values).toEqual({ certificate: 1, n: 1 })
  })

  it('do not lend their error to another change', async () => {
    const { config } = await refusing([{ bad: 1 }], { validate })
    expect(failure(() => config.set('tls', 1)).message).toContain('needs a certificate')
  })
})

describe('a set that does not wait its turn', () => {
  it('is kept when it comes while a reload is being validated', async () => {
    const [a, held] = [source('a', { n: 1 }), gate()]
    const config = await loadConfig({ providers: [a], validate: ({ n, b }) => n === 2 && !b && held.wait() })
    a.layer = { n: 2 }
    const reloading = config.reload()
    await held.reached
    config.set('b', 1)
    held.open()
    await reloading
    expect(config.values).toEqual({ n: 2, b: 1 })
  })

  it('is kept when validate makes it during another', async () => {
    const config = await loadConfig({ validate: ({ a, b }) => a && !b && config.set('b', 2) })
    config.set('a', 1)
    expect(config.values).toEqual({ a: 1, b: 2 })
  })

  it('stays set when it comes while a commit is writing', async () => {
    const [store, held] = [source('store', {}), gate()]
    store.write = () => held.wait().then(() => store.change({ a: 1, b: 1 }))
    const config = await loadConfig({ providers: [store] })
    config.set('a', 1)
    config.set('b', 1)
    const committing = config.commit(store)
    await held.reached
    config.set('a', 2)
    held.open()
    await committing
    expect(config.explain().map(({ value, origin }) => [value, origin.provider])).toEqual([
      [2, 'set'],
      [1, 'store'],
    ])
  })
})

it('binds a layer that was loading to a key that setDefault declared meanwhile', async () => {
  const [a, held] = [source('a', {}), gate()]
  const config = await loadConfig({ providers: [a] })
  a.layer = held.wait().then(() => ({ max_age: '7' }))
  const reloading = config.reload()
  await expect.poll(() => a.loads).toBe(2)
  config.setDefault('maxAge', 1)
  held.open()
  await reloading
  expect(config.values).toEqual({ maxAge: 7 })
})
