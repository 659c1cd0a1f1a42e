import { interpolate, loadConfig, memory } from '@varve/core'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { CANARY, expectNoCanary } from './support/canary.js'
import { failure, source, watched } from './support/helpers.js'

async function running(layer, options) {
  const provider = source('p', layer)
  const { config, warnings, errors } = await watched(loadConfig, {
    providers: [interpolate(provider), memory({})],
    ...options,
  })
  const change = (next) => {
    provider.layer = next
    return config.reload()
  }
  return { config, change, warnings, errors, provider }
}
const states = (config) => config.status().providers.map(({ state }) => state)

describe('restart', () => {
  it('keeps the running value, applies the rest, and says what waits until it is taken back', async () => {
    const { config, change, warnings } = await running({ port: 1, name: 'a' }, { restart: ['port'] })
    await change({ port: 2, name: 'b' })
    await change({ port: 3, name: 'c' })
    expect(config.values).toEqual({ port: 1, name: 'c' })
    expect(config.status().pending).toEqual([
      { path: 'port', running: 1, next: 3, origin: expect.objectContaining({ provider: 'p' }) },
    ])
    expect(warnings.map(({ code, path }) => [code, path])).toEqual([['restart_needed', 'port']])
    await change({ port: 1, name: 'c' })
    expect([config.status().pending, config.warnings]).toEqual([[], []])
  })

  it.each([
    ['a key that goes', ['a.b'], { a: { b: 1, c: 1 } }, {}, { a: { b: 1 } }],
    ['a key that comes', ['a.b'], {}, { a: { b: 1 }, d: 1 }, { d: 1 }],
    ['a section', ['a'], { a: { b: 1 } }, { a: { b: 2, c: 2 } }, { a: { b: 1 } }],
    ['a key of each item', ['l.*.p'], { l: [{ p: 1, n: 1 }] }, { l: [{ p: 2, n: 2 }] }, { l: [{ p: 1, n: 2 }] }],
    [
      'a list that loses such an item',
      ['l.*.p'],
      { l: [{ p: 1 }, { p: 2 }] },
      { l: [{ p: 1 }] },
      { l: [{ p: 1 }, { p: 2 }] },
    ],
    [
      'a key for what refers to it',
      ['p'],
      { p: 1, u: ':${config:p}' },
      { p: 2, u: '::${config:p}' },
      { p: 1, u: '::1' },
    ],
    ['a key that refers to another', ['p'], { p: '${config:q}', q: 1 }, { p: '${config:q}', q: 2 }, { p: 1, q: 2 }],
  ])('holds %s', async (_, restart, first, next, values) => {
    const { config, change } = await running(first, { restart })
    await change(next)
    expect([config.values, config.status().pending.length > 0]).toEqual([values, true])
  })

  it('holds a default, and takes the same value in other words for no change', async () => {
    const { config, change } = await running({}, { restart: ['port'], schema: z.object({ port: z.int().default(1) }) })
    await change({ port: '1' })
    expect(config.status().pending).toEqual([])
    await change({ port: '2' })
    expect([config.values.port, config.status().pending[0].next]).toEqual([1, 2])
  })

  it('refuses a change that is invalid as a whole, or as a mixture', async () => {
    const schema = z.object({ min: z.int(), max: z.int() }).refine(({ min, max }) => min <= max)
    const { config, change } = await running({ min: 1, max: 2 }, { schema, restart: ['max'] })
    expect((await failure(change({ min: 1, max: 'x' }))).issues[0].path).toBe('max')
    expect((await failure(change({ min: 5, max: 9 }))).code).toBe('restart_needed')
    expect(config.values).toEqual({ min: 1, max: 2 })
  })
})

describe('status', () => {
  it('tells a refused provider from a failing one, and from one that did not change', async () => {
    const { config, change, provider } = await running({ port: 1 }, { defaults: { port: 0 } })
    await failure(change({ port: 'x' }))
    expect([states(config), config.status().providers[0].issues[0].path]).toEqual([['refused', 'applied'], 'port'])
    await failure(change(new Error('down')))
    expect(states(config)).toEqual(['failing', 'applied'])
    await change({ port: 2 })
    expect(states(config)).toEqual(['applied', 'applied'])
    provider.events.failed(new Error('the watch broke'))
    expect(states(config)).toEqual(['failing', 'applied'])
  })

  it('is plain data with no secret', async () => {
    const { config, change, warnings } = await running({ password: CANARY, big: 1n }, { restart: ['password', 'big'] })
    await change({ password: `${CANARY}2`, big: 2n })
    await failure(change(new Error(`cannot use ${CANARY}`)))
    const status = config.status()
    expect([JSON.parse(JSON.stringify(status)), status.pending.length]).toEqual([status, 2])
    expectNoCanary([status, warnings])
  })
})
