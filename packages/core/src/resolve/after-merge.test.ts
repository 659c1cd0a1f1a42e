import { fromPlain, toPlain } from '@varve/tree'
import { expect, it } from 'vitest'
import { failure, source } from '../../../../tests/support/helpers.js'
import { afterMerge, loadConfigSync } from '../index.js'

/** Loads `a`, which is computed, under another layer. */
function load(compute, above = {}, options = {}) {
  const own = { a: afterMerge(fromPlain(null, { name: 'code' }), compute), n: 1 }
  return loadConfigSync({ providers: [source('own', own), source('above', above)], ...options })
}

it.each([
  ['reads the highest layer', ({ get }) => get('n').value + 1, 3],
  ['follows an alias', ({ get }) => get('old'), 2],
  ['knows its path', ({ path }) => ({ path }), { path: ['a'] }],
  ['finds nothing at a missing key', ({ get }) => get('nope') ?? 'none', 'none'],
])('%s', (_, compute, value) => {
  expect(load(compute, { n: 2 }, { aliases: { old: 'n' } }).explain('a')).toMatchObject({
    value,
    origin: { provider: 'own', source: 'code' },
  })
})

it('is converted to its declared type, and not run where it is hidden', () => {
  expect(load(() => '1,2', {}, { defaults: { a: [0] } }).get('a')).toEqual([1, 2])
  expect(load(() => expect.unreachable(), { a: 5 }).get('a')).toBe(5)
})

it.each([
  ['a secret', ({ get }) => `x${get('db.password').value}`, '[redacted]'],
  ['a section with a secret', ({ get }) => Object.values(toPlain(get('db'))).join(), '[redacted]'],
  ['such a section passed on whole', ({ get }) => get('db'), { host: 'h', password: '[redacted]' }],
  ['its harmless neighbour', ({ get }) => `x${get('db.host').value}`, 'xh'],
])('shows what is safe of a value made from %s', (_, compute, shown) => {
  expect(load(compute, { db: { host: 'h', password: 'hunter2' } }).explain('a').value).toEqual(shown)
})

it('names the place of what a computation throws, without a secret', () => {
  const compute = ({ get }) => {
    throw new Error(`bad ${get('password').value}`)
  }
  expect(failure(() => load(compute, { password: 'hunter2' })).issues[0].message).toBe('a: bad [redacted] (code)')
})

it.each([
  ['nothing', ({ get }) => get('nope'), 'undefined_reference'],
  ['a promise', () => Promise.reject(new Error('late')), 'async'],
])('refuses a computation that gives %s', (_, compute, code) => expect(failure(() => load(compute)).code).toBe(code))
