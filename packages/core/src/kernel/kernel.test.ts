import { describe, expect, it } from 'vitest'
import { failure, source, watched } from '../../../../tests/support/helpers.js'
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
