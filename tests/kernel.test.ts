import { interpolate, loadConfig, memory, mount } from '@varve/core'
import { loadLayers } from '@varve/core/kernel'
import { env } from '@varve/provider-env'
import { fromText } from '@varve/provider-file'
import { fromPlain, stack } from '@varve/tree'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { codes, failure, source, watched } from './support/helpers.js'
import { layer } from './support/model.js'

const name = fc
  .tuple(fc.array(fc.constantFrom('A', 'B', 'C', '0', '1'), { minLength: 1, maxLength: 3 }), fc.constantFrom('_', '__'))
  .map(([words, separator]) => words.join(separator))
const variables = fc.dictionary(name, fc.constantFrom('x', '5', 'true', '[p, q]', '{"a":1}'), { maxKeys: 3 })
const lines = (entries, prefix = '') => Object.entries(entries).map(([key, text]) => [prefix + key, text])

const provider = fc.oneof(
  layer.map((values) => memory(values)),
  layer.map((values) => mount('b', memory(values))),
  layer.map((values) => interpolate(memory({ ...values, c: '${config:a:-none}' }))),
  fc.array(layer, { maxLength: 3 }).map((layers) => memory(stack(layers.map((each) => fromPlain(each))))),
  variables.map((entries) => env({ prefix: 'APP', env: Object.fromEntries(lines(entries, 'APP_')) })),
  variables.map((entries) =>
    fromText(
      lines(entries)
        .map((line) => line.join('='))
        .join('\n'),
      'dotenv',
    ),
  ),
)

it('gives the values, origins and errors that loadConfig gives with nothing declared', async () => {
  let loaded = 0
  await fc.assert(
    fc.asyncProperty(fc.array(provider, { maxLength: 4 }), async (providers) => {
      const [layers, config] = await Promise.allSettled([loadLayers({ providers }), loadConfig({ providers })])
      expect(layers.reason?.issues).toEqual(config.reason?.issues)
      if (config.reason) return
      loaded++
      expect(layers.value.values).toStrictEqual(config.value.values)
      for (const { path, origin } of config.value.explain()) {
        expect([layers.value.get(path), layers.value.origin(path)]).toEqual([config.value.get(path), origin])
      }
    }),
  )
  expect(loaded).toBeGreaterThan(100)
})

it('watches, keeps the last good values, and hides nothing', async () => {
  const a = source('a', { same: {}, password: 'one' })
  const { config, events, errors, reaches } = await watched(loadLayers, { providers: [a] })
  const { same } = config.values
  a.change({ same: {}, password: 'two' })
  await reaches({ same: {}, password: 'two' })
  a.change(new Error('down'))
  await expect.poll(() => errors.map(codes)).toEqual([['provider_failed']])
  await config.close()

  expect(events).toEqual([[{ path: 'password', before: 'one', after: 'two', origin: { provider: 'a', source: 'a' } }]])
  expect([config.values.same === same, Object.isFrozen(same), config.get('password'), a.events]).toEqual([
    true,
    true,
    'two',
    undefined,
  ])
  expect([config.origin('nope'), (await failure(config.reload())).code]).toEqual([undefined, 'closed'])
})

it('keeps to its limits', async () => {
  expect((await failure(loadLayers({ providers: [memory({ a: { b: 1 } })], limits: { depth: 1 } }))).code).toBe(
    'limit_exceeded',
  )
})
