import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  type CachedProvider,
  cached,
  type InterpolateOptions,
  interpolate,
  loadConfig,
  memory,
  mount,
  once,
  type Provider,
  remap,
  tolerant,
} from '@varve/core'
import { valuesOf } from './support/values-of.js'

function counter(): Provider {
  let loads = 0
  return { name: 'counter', load: () => ({ loads: ++loads }) }
}

test('a provider is loaded only once', async () => {
  const config = await loadConfig({ providers: [once(counter())] })
  await config.reload()
  assert.equal(config.get('loads'), 1)
})

test('a cached provider is loaded again when it is invalidated', async () => {
  const provider: CachedProvider = cached(counter())
  const config = await loadConfig({ providers: [provider] })
  await config.reload()
  assert.equal(config.get('loads'), 1)
  provider.invalidate()
  await config.reload()
  assert.equal(config.get('loads'), 2)
})

test('keys are mounted and moved', async () => {
  assert.deepEqual(await valuesOf(mount('a.b', memory({ c: 1 }))), { a: { b: { c: 1 } } })
  assert.deepEqual(await valuesOf(remap(memory({ old: 1, kept: 2 }), { old: 'db.port' })), { kept: 2, db: { port: 1 } })
})

test('variables and other keys are interpolated', async () => {
  const options: InterpolateOptions = { env: { HOST: 'h' } }
  const templates = memory({ address: '${HOST}:${PORT:-80}', copy: '${config:size}', literal: '$${HOST}' })
  assert.deepEqual(await valuesOf(interpolate(templates, options), memory({ size: 3 })), {
    address: 'h:80',
    copy: 3,
    literal: '${HOST}',
    size: 3,
  })
  process.env.RELEASED_HOST = 'real'
  assert.deepEqual(await valuesOf(interpolate(memory({ host: '${RELEASED_HOST}' }))), { host: 'real' })
})

test('a tolerated failure is a warning', async () => {
  const broken: Provider = { name: 'broken', load: () => Promise.reject(new Error('down')) }
  const config = await loadConfig({ providers: [tolerant(broken)], onWarning() {} })
  assert.deepEqual([config.values, config.warnings.map(({ code }) => code)], [{}, ['provider_failed']])
})
