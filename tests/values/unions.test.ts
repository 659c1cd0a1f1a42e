import { jsonSchema } from '@varve/validator-ajv'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { load, outcome } from './load.js'

const under = (schema) => z.object({ a: schema })
const document = (a) => jsonSchema({ type: 'object', properties: { a } })
const kind = (name, shape) => z.object({ kind: z.literal(name), ...shape })
const closed = (name, properties) => ({
  type: 'object',
  properties: { kind: { const: name }, ...properties },
  required: ['kind'],
  additionalProperties: false,
})

describe("a union's default", () => {
  const auth = under(
    z
      .union([z.object({ anonymous: z.literal(true) }), z.object({ user: z.string(), pin: z.int() })])
      .default({ anonymous: true }),
  )
  const store = under(
    z
      .discriminatedUnion('kind', [
        kind('disk', { path: z.string(), sync: z.boolean().default(false) }),
        kind('s3', { path: z.string().default('bucket/'), region: z.string().optional() }),
      ])
      .default({ kind: 'disk', path: '/var/data' }),
  )

  it.each([
    ['gives way to another variant', auth, { A_USER: 'bob', A_PIN: '1' }, { user: 'bob', pin: 1 }],
    ['applies with no data', auth, {}, { anonymous: true }],
    ['lends nothing to another variant', store, { A_KIND: 's3' }, { kind: 's3', path: 'bucket/' }],
    ['fills in its own variant', store, { A_SYNC: 'yes' }, { kind: 'disk', path: '/var/data', sync: true }],
    ["gets its variant's defaults", store, {}, { kind: 'disk', path: '/var/data', sync: false }],
  ])('%s', (_, schema, given, a) => expect(outcome(schema, given)).toEqual({ values: { a } }))

  it.each([
    [auth, { A_USER: 'bob' }, 'a.pin: missing'],
    [store, { A_REGION: 'eu' }, 'a.kind: missing'],
  ])('does not cover for half of another variant', (schema, given, message) => {
    expect(outcome(schema, given)).toEqual({ refused: [expect.stringContaining(message)] })
  })

  it("is not what explain shows under another variant's value", () => {
    expect(load(store, { A_KIND: 's3', A_PATH: 'x' }).explain('a.path').shadowed).toMatchObject([{ value: 'bucket/' }])
  })
})

describe.each([
  [
    'zod',
    under(
      z.discriminatedUnion('kind', [
        kind('redis', { port: z.int().optional(), pool: z.object({ max: z.int().default(5) }).optional() }).strict(),
        kind('mem', { port: z.string().optional(), size: z.int().default(9) }).strict(),
      ]),
    ),
  ],
  [
    'Ajv',
    document({
      oneOf: [
        closed('redis', { port: { type: 'integer' }, pool: { properties: { max: { type: 'integer', default: 5 } } } }),
        closed('mem', { port: { type: 'string' }, size: { type: 'integer', default: 9 } }),
      ],
    }),
  ],
])('in %s, the variant that the data chooses', (_, schema) => {
  it.each([
    ['supplies the sections and defaults', { A_KIND: 'mem' }, { kind: 'mem', size: 9 }],
    ['supplies a number', { A_KIND: 'redis', A_PORT: '80' }, { kind: 'redis', port: 80, pool: { max: 5 } }],
    ['supplies text', { A_KIND: 'mem', A_PORT: '80' }, { kind: 'mem', port: '80', size: 9 }],
    ['may be written as JSON', { A: '{"kind":"redis","port":"80"}' }, { kind: 'redis', port: 80, pool: { max: 5 } }],
  ])('%s', (_, given, a) => expect(outcome(schema, given)).toEqual({ values: { a } }))

  it("does not know another's key", () => {
    expect(outcome(schema, { data: { a: { kind: 'redis', pool: { max: 1 } } }, A_KIND: 'mem' })).toEqual({
      values: { a: { kind: 'mem', size: 9 } },
      warnings: ['unknown_key a.pool'],
    })
  })

  it('words the error', () => {
    expect(outcome(schema, { A_KIND: 'redis', A_PORT: 'x' })).toEqual({
      refused: ['a.port: expected an integer, found "x" (APP_A_PORT)'],
    })
  })

  it('is none, where there is no data', () => {
    const optional = schema.partial?.() ?? schema
    expect(outcome(optional)).toEqual({ values: {} })
  })
})

const flagOrAddress = z.union([z.boolean(), z.ipv4()])

it.each([
  ['false', flagOrAddress, false],
  ['10.0.0.1', flagOrAddress, '10.0.0.1'],
  ['false', z.union([z.boolean(), z.string()]), 'false'],
  ['auto', z.union([z.number(), z.custom((value) => value === 'auto')]), 'auto'],
  ['5', z.union([z.number(), z.custom((value) => value === 'auto')]), 5],
  ['0', z.union([z.literal([1, 2]), z.boolean()]), false],
  ['80', z.union([z.array(z.int()), z.int()]), 80],
  ['80', z.union([z.int().max(9), z.array(z.int())]), [80]],
  ['false', z.union([z.array(z.string()), z.literal(false)]), false],
  ['x,y', z.union([z.array(z.string()), z.literal(false)]), ['x', 'y']],
  ['1,2', z.union([z.array(z.boolean()), z.array(z.int())]), [1, 2]],
  ['null', z.email().nullable(), null],
  ['true,10.0.0.1,no', z.array(flagOrAddress), [true, '10.0.0.1', false]],
  ['x=true,y=10.0.0.1', z.record(z.string(), flagOrAddress), { x: true, y: '10.0.0.1' }],
  ['x=false', z.union([z.object({ x: flagOrAddress }), z.object({})]), { x: false }],
  ['n=1', z.union([z.object({ n: z.int() }), z.any()]), 'n=1'],
])('reads %s as the schema accepts it', (A, schema, a) =>
  expect(outcome(under(schema), { A })).toEqual({ values: { a } }),
)

it('finds the readings of many values inside one variant', () => {
  const keys = Array.from({ length: 30 }, (_, index) => `k${index}`)
  const fields = Object.fromEntries(keys.map((key) => [key, z.preprocess((value) => value, z.int())]))
  const schema = under(z.union([z.object({ other: z.string() }), z.object(fields)]))
  const data = { a: Object.fromEntries(keys.map((key) => [key, '1'])) }
  expect(Object.values(load(schema, { data }).values.a)).toEqual(keys.map(() => 1))
})

it('warns of a key that is lost because the schema took an earlier variant', () => {
  const schema = under(z.union([z.object({ x: z.int().optional() }), z.object({ y: z.int() })]))
  expect(outcome(schema, { A_Y: '1' })).toEqual({ values: { a: {} }, warnings: ['unknown_key a.y'] })
})

it('keeps the keys of every branch of anyOf', () => {
  const schema = document({
    anyOf: [{ properties: { x: { type: 'integer' } } }, { properties: { y: { type: 'integer' } } }],
  })
  expect(outcome(schema, { A_X: '1', A_Y: '2' })).toEqual({ values: { a: { x: 1, y: 2 } } })
})

describe.each([
  ['a simple test', { const: 'tcp' }],
  ['a pattern', { pattern: '^t' }],
])('if, then and else with %s', (_, test) => {
  const schema = document({
    properties: { kind: { type: 'string', default: 'tcp' } },
    if: { properties: { kind: test } },
    // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
    then: { properties: { port: { type: 'integer' } } },
    else: { properties: { port: { type: 'string' } } },
  })
  it.each([
    [{ A_PORT: '80' }, { kind: 'tcp', port: 80 }],
    [
      { A_KIND: 'serial', A_PORT: '80' },
      { kind: 'serial', port: '80' },
    ],
    [
      { A_KIND: 'serial', A_PORT: 'COM1' },
      { kind: 'serial', port: 'COM1' },
    ],
  ])('converts %j', (given, a) => expect(outcome(schema, given)).toEqual({ values: { a } }))
})

it('takes many unions side by side in its stride', () => {
  const allOf = Array.from({ length: 40 }, (_, index) => ({
    anyOf: [
      { properties: { [`x${index}`]: { type: 'integer' } } },
      { properties: { [`y${index}`]: { type: 'integer' } } },
    ],
  }))
  expect(outcome(document({ allOf }), { A_X1: '1', A_Y39: '2' })).toEqual({ values: { a: { x1: 1, y39: 2 } } })
})

it('takes no default from a variant that only a pattern rules out', () => {
  const variant = (scheme, port) =>
    z.object({
      url: z.string().startsWith(scheme),
      to: z.object({ port: z.int(), wait: z.int() }).default({ port, wait: 1 }),
    })
  const schema = under(z.union([variant('redis', 6379), variant('pg', 5432)]))
  expect(outcome(schema, { A_URL: 'pg://h' })).toEqual({
    values: { a: { url: 'pg://h', to: { port: 5432, wait: 1 } } },
  })
  expect(outcome(schema, { A_URL: 'pg://h', A_TO_WAIT: '9' })).toHaveProperty('refused')
})
