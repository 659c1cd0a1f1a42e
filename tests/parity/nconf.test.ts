import { loadConfigSync } from '@varve/core'
import { env } from '@varve/provider-env'
import { jsonFile } from '@varve/provider-file/json'
import fc from 'fast-check'
import nconf from 'nconf'
import { describe, expect, it } from 'vitest'
import { scratch } from '../support/helpers.js'

/** What each library makes of one file and some variables. nconf also has every other variable, which is left out. */
function both(values, variables, path = scratch({ 'a.json': JSON.stringify(values) })('a.json')) {
  const real = process.env
  process.env = { ...variables }
  let theirs: Record<string, unknown>
  try {
    theirs = new nconf.Provider().env({ separator: '__', parseValues: true }).file(path).get()
  } finally {
    process.env = real
  }
  const ours = () =>
    loadConfigSync({ providers: [jsonFile(path), env({ read: 'known', infer: true, env: variables })] }).values
  return { theirs: Object.fromEntries(Object.keys(values).map((key) => [key, theirs[key]])), ours }
}

const word = fc.stringMatching(/^w[a-z0-9 :/@.-]{0,8}$/)
const KINDS = [
  word,
  fc.integer(),
  fc.integer().map((count) => count / 8),
  fc.boolean(),
  fc.array(word, { minLength: 1, maxLength: 3 }),
]
/** A value, and perhaps another of its type for a variable. */
const leaf = fc.oneof(...KINDS.map((kind) => fc.record({ value: kind, override: fc.option(kind, { nil: undefined }) })))
const key = fc.constantFrom('server', 'port', 'url', 'maxSize', 'log_level', 'database', 'connection', 'ssl')
const sectionOf = (child) =>
  fc.record({
    children: fc.dictionary(key, child, { minKeys: 1, maxKeys: 4 }),
    added: fc.option(word, { nil: undefined }),
  })
const application = sectionOf(fc.oneof(leaf, sectionOf(fc.oneof(leaf, sectionOf(leaf)))))

function unfold(plan, path, variables) {
  const set = (at, value) => {
    if (value !== undefined) variables[at.join('__')] = typeof value === 'string' ? value : JSON.stringify(value)
  }
  if (!plan.children) return set(path, plan.override) ?? plan.value
  set([...path, 'newSetting'], plan.added)
  return Object.fromEntries(
    Object.entries(plan.children).map(([name, child]) => [name, unfold(child, [...path, name], variables)]),
  )
}

it('gives what nconf gives for the same file and variables', () => {
  fc.assert(
    fc.property(application, (plan) => {
      const variables = { PATH: '/bin', HOME: '/home', other__thing: '1' }
      const { ours, theirs } = both(unfold(plan, [], variables), variables)
      expect(ours()).toEqual(theirs)
    }),
    { numRuns: 300 },
  )
})

describe('differs from nconf on purpose', () => {
  it.each([
    ['keeps text over text', { pin: 'a' }, { pin: '123' }, { pin: 123 }, { pin: '123' }],
    ['keeps a new number as text', { a: {} }, { a__b: '5' }, { a: { b: 5 } }, { a: { b: '5' } }],
    ['fits a name in any case', { db: { host: 'a' } }, { DB_HOST: 'b' }, { db: { host: 'a' } }, { db: { host: 'b' } }],
    ['takes empty as unset', { a: 'x' }, { a: '' }, { a: '' }, { a: 'x' }],
    ['reads a list with commas', { a: ['x'] }, { a: 'y,z' }, { a: 'y,z' }, { a: ['y', 'z'] }],
    ['leaves a section that text would replace', { db: { a: 1 } }, { db: 'x' }, { db: 'x' }, { db: { a: 1 } }],
  ])('%s', (_, values, variables, theirValues, ourValues) => {
    const { ours, theirs } = both(values, variables)
    expect([theirs, ours()]).toEqual([theirValues, ourValues])
  })

  it('refuses text over a number', () => {
    const { ours, theirs } = both({ port: 1 }, { port: 'x' })
    expect(theirs).toEqual({ port: 'x' })
    expect(ours).toThrow('expected a number')
  })
})
