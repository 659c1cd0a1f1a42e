import { describe, expect, it } from 'vitest'
import { failure, source } from '../../../../tests/support/helpers.js'
import { loadConfig, loadConfigSync, memory } from '../index.js'
import { cachedReader } from './reader.js'

/** Each getter, with a text and its value, and then another pair, whose value is falsy where one can be. */
const GETTERS = [
  ['string', 'x', 'x', '', ''],
  ['int', '7', 7, '0', 0],
  ['float', '1.5', 1.5, '0', 0],
  ['bool', 'true', true, 'false', false],
  ['bigint', '7', 7n, '0', 0n],
  ['duration', '1s', 1000, '0s', 0],
  ['bytes', '1KiB', 1024, '0', 0],
  ['date', '2026-01-31', new Date('2026-01-31'), '1970-01-01', new Date(0)],
]

describe.each(GETTERS)('%s', (getter, text, value, otherText, otherValue) => {
  /** The second read of each is one that was kept. */
  const readsOf = (config, view) => [0, 1].flatMap(() => [config[getter]('a.b', 'none'), view[getter]('b', 'none')])

  it.each([
    [
      'a reload',
      (config, provider, b) => {
        provider.layer = { a: { b } }
        return config.reload()
      },
    ],
    ['a save', (config, provider, b) => config.save(provider, { 'a.b': b })],
    ['set', (config, _, b) => config.set('a.b', b)],
  ])('follows %s, on a sub view too', async (_, change) => {
    const provider = source('own', { a: { b: text } })
    provider.write = async ([edit]) => {
      provider.layer = { a: { b: edit.value } }
    }
    const config = await loadConfig({ providers: [provider] })
    const view = config.sub('a')
    expect(readsOf(config, view)).toEqual(Array(4).fill(value))
    await change(config, provider, otherText)
    expect(readsOf(config, view)).toEqual(Array(4).fill(otherValue))
  })

  it('gives the fallback of each call, only while the key is absent', () => {
    const config = loadConfigSync({})
    expect([config[getter]('a', 1), config[getter]('a', 2), config[getter]('a', undefined)]).toEqual([1, 2, undefined])
    expect(failure(() => config[getter]('a')).code).toBe('missing')
    config.set('a', text)
    expect([config[getter]('a', 1), config[getter](['a'], 1)]).toEqual([value, value])
    config.unset('a')
    expect(config[getter]('a', 3)).toBe(3)
  })
})

it('converts one path for each getter, and refuses it each time for those that it does not fit', () => {
  const config = loadConfigSync({ providers: [memory({ a: '20' })] })
  for (let turn = 0; turn < 2; turn++) {
    expect([config.get('a'), config.int('a'), config.string('a'), config.bigint('a')]).toEqual(['20', 20, '20', 20n])
    expect(failure(() => config.date('a', 'none')).code).toBe('not_a_date')
  }
})

it('keeps the same path of two views apart', () => {
  const config = loadConfigSync({ providers: [memory({ n: 1, a: { n: 2 } })] })
  expect([config.int('n'), config.sub('a').int('n'), config.int('n')]).toEqual([1, 2, 1])
})

it.each([['2026-01-31'], [new Date('2026-01-31')]])('gives each caller its own Date for %j', (a) => {
  const config = loadConfigSync({ providers: [memory({ a })] })
  config.date('a').setTime(0)
  config.date('a').setTime(0)
  expect(config.date('a')).toEqual(new Date('2026-01-31'))
})

it.each([
  ['keeps a value', 'a', 1, 1],
  ['keeps a falsy value', 'a', 0, 1],
  ['keeps nothing for a path that does not exist', 'a', undefined, 2],
  ['keeps nothing for a list of keys, which is a new object in each call', ['a'], 1, 2],
])('a reader %s', (_, path, value, lookUps) => {
  let count = 0
  const read = cachedReader({ snapshot: {} }, () => {
    count++
    return value
  })
  expect([read(path), read(path), count]).toEqual([value, value, lookUps])
})
