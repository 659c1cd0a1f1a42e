import { fromPlain } from '@varve/tree'
import { expect, it } from 'vitest'
import { describing, failure, source } from '../../../../tests/support/helpers.js'
import { loadConfigSync, matchName } from '../index.js'

const load = (layer, options) => loadConfigSync({ providers: [source('p', layer)], ...options })

it('counts the nodes of a tree, and those that text is read as', () => {
  const limits = { nodes: 3 }
  expect(load(fromPlain({ a: 1, b: 1 }), { limits }).values).toEqual({ a: 1, b: 1 })
  expect(failure(() => load(fromPlain({ a: 1, b: 1, c: 1 }), { limits })).code).toBe('limit_exceeded')
  expect(failure(() => load({ a: '1,2,3' }, { limits, defaults: { a: [] } })).code).toBe('limit_exceeded')
})

it('does not take a dot in a key for punctuation', () => {
  expect(load({ 'max.age': 2 }, { defaults: { maxAge: 1 } }).values).toEqual({ maxAge: 1, 'max.age': 2 })
})

it('refuses a key that fits two declared ones', () => {
  expect(failure(() => load({ 'MAX-AGE': 3 }, { defaults: { maxAge: 1, max_age: 2 } })).code).toBe('ambiguous_key')
})

it("keeps a source's spelling when setDefault binds its layer again", async () => {
  const written = []
  const store = Object.assign(source('store', { HTTP: { max_age: 1 } }), {
    write: async (edits) => void written.push(...edits),
  })
  const config = loadConfigSync({ defaults: { http: {} }, providers: [store] })
  config.setDefault('http.maxAge', 0)
  await config.save(store, { 'http.maxAge': 2 })
  expect(written).toEqual([{ path: ['HTTP', 'max_age'], value: 2 }])
})

it('puts a new name under the first of two sections that fit as well', () => {
  expect(matchName(['a_b_c'], undefined, fromPlain({ a: {}, aB: {} }))).toEqual({ paths: [['a', 'b_c']], known: false })
})

it('reads null for a list that may be null', () => {
  expect(
    load({ a: 'null' }, { schema: describing({ properties: { a: { type: ['array', 'null'] } } }) }).values,
  ).toEqual({ a: null })
})

it('matches a pattern against whole keys', () => {
  expect(load({ pin: 1, pinned: 2, spin: 3 }, { secrets: ['pin'] }).toJSON()).toEqual({
    pin: '[redacted]',
    pinned: 2,
    spin: 3,
  })
})
