import { toStandardJsonSchema } from '@valibot/to-json-schema'
import * as v from 'valibot'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { load, outcome } from './load.js'

const zod = (a) => z.object({ a })
const valibot = (a) => toStandardJsonSchema(v.object({ a }))
const isTrue = (value) => value === 'true'
const secure = z.preprocess(isTrue, z.boolean())
const address = z.preprocess(
  (value) => (typeof value === 'string' ? { host: value.split(':')[0], port: Number(value.split(':')[1]) } : value),
  z.object({ host: z.string(), port: z.int() }),
)

it.each([
  ['a preprocessor', zod(secure), 'true', true],
  ['an optional one', zod(secure.optional()), 'true', true],
  ['one in a list', zod(z.array(secure)), 'true,no', [true, false]],
  ['one in a variant', zod(z.union([z.object({ n: z.int() }), z.object({ on: secure })])), 'on=true', { on: true }],
  ['one that makes a section', zod(address), 'h:80', { host: 'h', port: 80 }],
  ['one that splits a list', zod(z.preprocess((text) => text.split(' '), z.array(z.string()))), 'x,y z', ['x,y', 'z']],
  ['one that leaves text alone', zod(z.preprocess((value) => value, z.int())), '5', 5],
  ['one that passes a map on', zod(z.preprocess((value) => value, z.object({ n: z.int() }))), '{"n":"5"}', { n: 5 }],
  [
    'one over a section',
    zod(z.preprocess((all) => ({ ...all, on: isTrue(all.on) }), z.object({ on: z.boolean(), n: z.int() }))),
    'on=true,n=1',
    { on: true, n: 1 },
  ],
  ['a transform of anything', zod(z.unknown().transform(isTrue)), 'true', true],
  ['a check of its own', zod(z.custom((value) => typeof value === 'string')), 'true', 'true'],
  ['a catch', zod(z.number().catch(1)), 'abc', 1],
  ['a catch, for text that converts', zod(z.number().catch(1)), '5', 5],
  ['a catch around a union', zod(z.union([z.boolean(), z.ipv4()]).catch(false)), 'true', true],
  ['a catch around a section', zod(z.object({ n: z.int() }).catch({ n: 1 })), 'n=x', { n: 1 }],
  ['a catch inside a preprocessor', zod(z.preprocess((value) => value, z.number().catch(1))), '5', 5],
  ['a coercion', zod(z.coerce.boolean()), 'false', false],
  ['a fallback', valibot(v.fallback(v.number(), 1)), 'abc', 1],
  ['a fallback around a pipe', valibot(v.fallback(v.pipe(v.number(), v.minValue(0)), 1)), 'abc', 1],
  ['a fallback, for text that converts', valibot(v.fallback(v.number(), 1)), '5', 5],
  ["valibot's transform of anything", valibot(v.optional(v.pipe(v.unknown(), v.transform(isTrue)))), 'true', true],
])('gives what is meant by %s', (_, schema, A, a) => expect(outcome(schema, { A })).toEqual({ values: { a } }))

it('still refuses text that a coercion would take for anything', () => {
  expect(outcome(zod(z.coerce.boolean()), { A: 'maybe' }).refused).toEqual([
    'a: expected true or false, found "maybe" (APP_A)',
  ])
})

it('leaves typed data to a coercion', () => {
  expect(load(zod(z.coerce.number()), { data: { a: true } }).values).toEqual({ a: 1 })
})

it.each([[[]], [['a']]])('does not get round a refinement at %j by another reading', (path) => {
  const schema = zod(secure).refine(({ a }) => !a, { path, message: 'needs a certificate' })
  expect(outcome(schema, { A: 'true' }).refused).toEqual([expect.stringContaining('needs a certificate')])
})

it("does not take a preprocessor's text for a map to merge", () => {
  const schema = zod(
    z.preprocess((text) => (typeof text === 'string' ? { host: text } : text), z.object({ host: z.string() })),
  )
  expect(outcome(schema, { data: { a: { host: 'old' } }, A: 'h?ssl=1' })).toEqual({
    values: { a: { host: 'h?ssl=1' } },
  })
})

it('lets a preprocessor see the keys that it renames', () => {
  const schema = z.preprocess(({ hostname, ...rest }) => ({ host: hostname, ...rest }), z.object({ host: z.string() }))
  expect(outcome(schema, { HOSTNAME: 'h', TYPO: 'x' })).toEqual({
    values: { host: 'h' },
    warnings: ['unknown_key typo'],
  })
})
