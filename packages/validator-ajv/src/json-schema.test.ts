import { loadConfigSync, memory } from '@varve/core'
import { expect, it } from 'vitest'
import { failure } from '../../../tests/support/helpers.js'
import { jsonSchema } from './index.js'

const load = (document, values) => loadConfigSync({ schema: jsonSchema(document), providers: [memory(values)] })

it.each([
  ['http://json-schema.org/draft-07/schema#', 'definitions', { items: [{ type: 'integer' }] }],
  ['https://json-schema.org/draft/2020-12/schema', '$defs', { prefixItems: [{ type: 'integer' }] }],
])('follows references, tuples and defaults in %s', ($schema, defs, tuple) => {
  const document = {
    $schema,
    [defs]: { 'a/port': { type: 'integer' } },
    properties: {
      port: { $ref: `#/${defs}/a~1port` },
      pair: { type: 'array', ...tuple },
      log: { properties: { level: { default: 'info' } } },
    },
  }
  expect(load(document, { port: '1', pair: '2' }).values).toEqual({ port: 1, pair: [2], log: { level: 'info' } })
})

it('keeps an integer past 2^53 exact', () => {
  expect(load({ properties: { id: { type: 'integer', minimum: 0 } } }, { id: '9007199254740993' }).values).toEqual({
    id: 9007199254740993n,
  })
})

it('reports all errors, once each', () => {
  const properties = {
    mail: { format: 'email' },
    mode: { enum: ['a', 'b'] },
    either: { anyOf: [{ minimum: 5 }, { maximum: 1 }] },
    constructor: {},
  }
  expect(
    failure(() => load({ properties, required: ['constructor'] }, { mail: 'x', mode: 'c', either: 3 })).issues.map(
      ({ message }) => message,
    ),
  ).toEqual([
    'constructor: missing',
    'mail: must match format "email", found "x" (memory)',
    'mode: must be one of a, b, found "c" (memory)',
    'either: must match a schema in anyOf, found 3 (memory)',
  ])
})

it.each([[{ type: 'nonsense' }], [{ $schema: 'http://json-schema.org/draft-04/schema#' }]])(
  'refuses the document %j',
  (document) => {
    expect(failure(() => jsonSchema(document)).code).toBe('invalid_schema')
  },
)
