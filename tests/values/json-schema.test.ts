import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { jsonSchema } from '@varve/validator-ajv'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { load, outcome } from './load.js'

const document = (a, more) => jsonSchema({ properties: { a }, ...more })
const [string, integer] = [{ type: 'string' }, { type: 'integer' }]
const DRAFT_07 = { $schema: 'http://json-schema.org/draft-07/schema#' }

it.each([
  ['items past prefixItems', document({ type: 'array', prefixItems: [string] }), ['x', 1, true]],
  [
    'keys beside patternProperties',
    document({ type: 'object', patternProperties: { '^s': string, '^l': { type: 'array' } } }),
    { s: 'x', n: 1, t: 'y' },
  ],
  ['a required key outside properties', document({ properties: { x: integer }, required: ['y'] }), { x: 1, y: 2 }],
  [
    'the keys of dependentSchemas',
    document({ properties: { x: integer }, dependentSchemas: { x: { properties: { y: integer }, required: ['y'] } } }),
    { x: 1, y: 2 },
  ],
  [
    'the keys of dependentRequired',
    document({ properties: { x: integer }, dependentRequired: { x: ['y'] } }),
    { x: 1, y: 2 },
  ],
  ['keys of an open section that differ in case', z.object({ a: z.looseObject({ id: z.int() }) }), { id: 1, ID: 2 }],
  ['a list among the values of enum', document({ enum: [[1], 'x'] }), [1]],
  [
    "the other keys of valibot's looseObject",
    toStandardJsonSchema(v.object({ a: v.looseObject({ x: v.number() }) })),
    { x: 1, y: 2 },
  ],
  [
    'a subclass of Array',
    z.object({ a: z.array(z.int()).transform((list) => class Ports extends Array {}.from(list)) }),
    [1],
  ],
])('leaves %s as the validator does', (_, schema, a) => {
  const { values, ...others } = outcome(schema, { data: { a } })
  expect([values, others]).toEqual([schema['~standard'].validate({ a }).value, {}])
  expect(values.a.constructor.name).toBe(schema['~standard'].validate({ a }).value.a.constructor.name)
})

it.each([
  ["a tuple's rest", z.object({ a: z.tuple([z.string()], z.int()) }), '1,2,3', ['1', 2, 3]],
  [
    'additionalItems',
    document({ type: 'array', items: [string], additionalItems: integer }, DRAFT_07),
    '1,2',
    ['1', 2],
  ],
  [
    'each pattern',
    document({ type: 'object', patternProperties: { '^s': string, '^n': integer } }),
    's=1,n=1,x=1',
    { s: '1', n: 1, x: '1' },
  ],
  [
    'dependencies',
    document({ properties: { x: integer }, dependencies: { x: { properties: { y: integer } } } }, DRAFT_07),
    'x=1,y=2',
    { x: 1, y: 2 },
  ],
  ['what allOf has in common', document({ allOf: [{ type: ['string', 'integer'] }, { type: 'number' }] }), '1', 1],
])('converts text by %s', (_, schema, A, a) => expect(outcome(schema, { A })).toEqual({ values: { a } }))

describe.each([
  ['a pointer', '#/$defs/pin', {}, {}],
  ['an escaped pointer', '#/$defs/p%69n', {}, {}],
  ['an anchor', '#code', { $anchor: 'code' }, {}],
  ['an id', 'https://example.com/pin.json', { $id: 'https://example.com/pin.json' }, {}],
  ['a relative id', 'pin.json', { $id: 'pin.json' }, { $id: 'https://example.com/app.json' }],
  ['a URN', 'urn:example:pin', { $id: 'urn:example:pin' }, {}],
  ["the document's own id", 'https://example.com/app.json#/$defs/pin', {}, { $id: 'https://example.com/app.json' }],
  ['an id of draft 07', '#code', { $id: '#code' }, DRAFT_07],
])('a reference by %s', (_, $ref, naming, top) => {
  const schema = document(
    { $ref },
    { ...top, $defs: { pin: { ...naming, type: 'integer', writeOnly: true, default: 7 } } },
  )

  it('gives the type and the secrecy', () => {
    const config = load(schema, { A: '1' })
    expect([config.values.a, config.toJSON()]).toEqual([1, { a: '[redacted]' }])
  })

  it('gives the default', () => {
    const config = load(schema)
    expect([config.values.a, config.explain('a').origin.provider]).toEqual([7, 'defaults'])
  })
})

it('follows an id that has a percent sign', () => {
  expect(load(z.object({ a: z.int().meta({ id: '100%' }) }), { A: '1' }).values).toEqual({ a: 1 })
})

it('checks a document that calls itself asynchronous', () => {
  const schema = document(
    { $ref: '#/$defs/n' },
    { $async: true, $defs: { n: { $async: true, type: 'integer', minimum: 1 } } },
  )
  expect([outcome(schema, { A: '1' }), outcome(schema, { A: '0' })]).toEqual([
    { values: { a: 1 } },
    { refused: ['a: must be >= 1, found 0 (APP_A)'] },
  ])
})
