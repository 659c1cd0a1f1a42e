import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { loadConfigSync } from '@varve/core'
import { env } from '@varve/provider-env'
import { fromText } from '@varve/provider-file'
import { described } from '@varve/schema'
import { jsonSchema } from '@varve/validator-ajv'
import { type } from 'arktype'
import { Schema } from 'effect'
import Type from 'typebox'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import * as mini from 'zod/mini'
import { zodToJsonSchema } from 'zod-to-json-schema'
import { z as z3 } from 'zod3'
import { FORMATS } from '../support/formats.js'
import { failure } from '../support/helpers.js'
import { load, outcome } from './load.js'

const ADDRESS = /^\d+\.\d+$/
const zod3 = (schema) => described(schema, zodToJsonSchema(schema))
const zodMini = (schema) => described(schema, mini.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }))
const effect = (schema) => Schema.toStandardJSONSchemaV1(Schema.toStandardSchemaV1(schema))

/** One configuration, written for each library as the guide says. */
const SCHEMAS = {
  valibot: toStandardJsonSchema(
    v.object({
      port: v.number(),
      trust: v.union([v.boolean(), v.pipe(v.string(), v.regex(ADDRESS))]),
      link: v.variant('kind', [
        v.object({ kind: v.literal('tcp'), port: v.number() }),
        v.object({ kind: v.literal('serial'), port: v.string() }),
      ]),
      pair: v.tuple([v.string(), v.number()]),
      limits: v.record(v.string(), v.array(v.number())),
    }),
  ),
  arktype: type({
    port: 'number',
    trust: type('boolean').or(ADDRESS),
    link: type({ kind: "'tcp'", port: 'number' }).or({ kind: "'serial'", port: 'string' }),
    pair: ['string', 'number'],
    limits: { '[string]': 'number[]' },
  }),
  'zod 3': zod3(
    z3.object({
      port: z3.number(),
      trust: z3.union([z3.boolean(), z3.string().regex(ADDRESS)]),
      link: z3.discriminatedUnion('kind', [
        z3.object({ kind: z3.literal('tcp'), port: z3.number() }),
        z3.object({ kind: z3.literal('serial'), port: z3.string() }),
      ]),
      pair: z3.tuple([z3.string(), z3.number()]),
      limits: z3.record(z3.array(z3.number())),
    }),
  ),
  'zod/mini': zodMini(
    mini.object({
      port: mini.number(),
      trust: mini.union([mini.boolean(), mini.string().check(mini.regex(ADDRESS))]),
      link: mini.discriminatedUnion('kind', [
        mini.object({ kind: mini.literal('tcp'), port: mini.number() }),
        mini.object({ kind: mini.literal('serial'), port: mini.string() }),
      ]),
      pair: mini.tuple([mini.string(), mini.number()]),
      limits: mini.record(mini.string(), mini.array(mini.number())),
    }),
  ),
  TypeBox: jsonSchema(
    Type.Object({
      port: Type.Number(),
      trust: Type.Union([Type.Boolean(), Type.String({ pattern: ADDRESS.source })]),
      link: Type.Union([
        Type.Object({ kind: Type.Literal('tcp'), port: Type.Number() }),
        Type.Object({ kind: Type.Literal('serial'), port: Type.String() }),
      ]),
      pair: Type.Tuple([Type.String(), Type.Number()]),
      limits: Type.Record(Type.String(), Type.Array(Type.Number())),
    }),
  ),
  Effect: effect(
    Schema.Struct({
      port: Schema.Number,
      trust: Schema.Union([Schema.Boolean, Schema.String.check(Schema.isPattern(ADDRESS))]),
      link: Schema.Union([
        Schema.Struct({ kind: Schema.Literal('tcp'), port: Schema.Number }),
        Schema.Struct({ kind: Schema.Literal('serial'), port: Schema.String }),
      ]),
      pair: Schema.Tuple([Schema.String, Schema.Number]),
      limits: Schema.Record(Schema.String, Schema.Array(Schema.Number)),
    }),
  ),
}

const COMMON = { port: 80, pair: ['1', 2], limits: { api: [1, 2] } }
const asText = ({ trust, link }) => ({
  port: '80',
  trust: `${trust}`,
  'link.kind': link.kind,
  'link.port': '80',
  pair: '1,2',
  'limits.api': '1,2',
})

describe.each(Object.entries(SCHEMAS))('%s', (_, schema) => {
  it.each([
    [{ ...COMMON, trust: false, link: { kind: 'tcp', port: 80 } }],
    [{ ...COMMON, trust: '10.1', link: { kind: 'serial', port: '80' } }],
  ])('gives %j from typed data, variables, flags and INI', (data) => {
    const entries = Object.entries(asText(data))
    const ini = fromText(entries.map((entry) => entry.join(' = ')).join('\n'), FORMATS.ini)
    expect([
      outcome(schema, { data }),
      outcome(schema, Object.fromEntries(entries.map(([path, text]) => [path.replace('.', '__').toUpperCase(), text]))),
      outcome(schema, { argv: entries.map(([path, text]) => `--${path}=${text}`) }),
      outcome(schema, { options: { providers: [ini] } }),
    ]).toEqual(Array(4).fill({ values: data }))
  })

  it('warns of a typo, and names a bad value', () => {
    const data = { ...COMMON, trust: true, link: { kind: 'tcp', port: 80 } }
    expect(outcome(schema, { data: { ...data, prot: 1 } }).warnings).toEqual(['unknown_key prot'])
    expect(outcome(schema, { data, LINK_PORT: 'x' }).refused).toEqual([
      expect.stringMatching(/^link.port: .*number, found "x" \(APP_LINK_PORT\)$/),
    ])
  })
})

describe.each([
  ['zod 3', zod3, z3, (read, schema) => z3.preprocess(read, schema), (schema) => schema.catch(1)],
  [
    'zod/mini',
    zodMini,
    mini,
    (read, schema) => mini.pipe(mini.transform(read), schema),
    (schema) => mini.catch(schema, 1),
  ],
])('described %s', (_, describe, library, preprocess, catching) => {
  const secure = preprocess((value) => value === 'true', library.boolean())
  const schema = describe(
    library.object({
      s: library.optional(secure),
      l: library.array(library.object({ secure })),
      n: catching(library.number()),
    }),
  )

  it.each([
    ['5', 5],
    ['abc', 1],
  ])('gives a preprocessor its text, and a catch %s', (N, n) => {
    expect(outcome(schema, { S: 'true', L_0_SECURE: 'true', N })).toEqual({
      values: { s: true, l: [{ secure: true }], n },
    })
  })
})

it.each([
  ['valibot', toStandardJsonSchema(v.object({ at: v.date(), id: v.bigint() }))],
  ['zod 3', zod3(z3.object({ at: z3.date(), id: z3.bigint() }))],
  ['zod/mini', zodMini(mini.object({ at: mini.date(), id: mini.bigint() }))],
  ['arktype', type({ at: 'Date', id: 'bigint' })],
])('converts dates and bigints for %s', (_, schema) => {
  expect(load(schema, { AT: '2026-01-02', ID: '5' }).values).toEqual({ at: new Date('2026-01-02'), id: 5n })
})

describe.each([
  ['zod 3', z3.object({ port: z3.number().default(1) })],
  ['zod/mini', mini.object({ port: mini._default(mini.number(), 1) })],
  ['bare valibot', v.object({ port: v.optional(v.number(), 1) })],
  [
    'a converter that throws',
    {
      '~standard': {
        ...z3.object({ port: z3.number().default(1) })['~standard'],
        jsonSchema: { input: () => JSON.parse('') },
      },
    },
  ],
])('%s', (_, schema) => {
  const loadWith = (each) => loadConfigSync({ schema: each, providers: [env({ env: { PORT: '9' } })], onWarning() {} })

  it('warns that it cannot describe itself', () => {
    const config = loadWith(schema)
    expect(config.warnings).toEqual([{ code: 'undescribed_schema', message: expect.stringContaining('described(') }])
    expect(config.explain('port')).toMatchObject({ value: 1, origin: { provider: 'schema' } })
  })

  it('is mended by described', () => {
    const config = loadWith(described(schema, { properties: { port: { type: 'number', writeOnly: true } } }))
    expect([config.values, config.toJSON(), config.warnings]).toEqual([{ port: 9 }, { port: '[redacted]' }, []])
  })
})

it('says why text was not converted', () => {
  expect(outcome(z3.object({ port: z3.number() }), { PORT: '9' }).refused).toEqual([
    expect.stringContaining('describes itself'),
  ])
})

it.each([
  [{}, {}],
  [z3.object({}), undefined],
])('refuses a wrong argument to described', (schema, document) => {
  expect(failure(() => described(schema, document)).code).toBe('invalid_schema')
})

it("keeps a section's default beside a transform in zod/mini", () => {
  const section = mini.object({
    name: mini.pipe(mini.string(), mini.transform(String)),
    port: mini._default(mini.number(), 80),
  })
  const schema = zodMini(mini.object({ a: mini._default(section, { name: 'x', port: 443 }) }))
  expect([load(schema).values.a, load(schema, { A_NAME: 'y' }).values.a]).toEqual([
    { name: 'x', port: 443 },
    { name: 'y', port: 443 },
  ])
})
