import { jsonSchema } from '@varve/validator-ajv'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { load, outcome } from './load.js'

const pool = z.object({ min: z.int().default(0), max: z.int().default(10) })
const Chain = z.object({
  size: z.int().default(1),
  get next() {
    return Chain.optional()
  },
})

it.each([
  [
    'reaches into its sections',
    z.object({ pool }).default({ pool: { min: 2, max: 5 } }),
    { DB_POOL_MAX: '9' },
    { pool: { min: 2, max: 9 } },
  ],
  [
    'wins over that of a section in it',
    z.object({ pool: pool.default({ min: 1, max: 3 }) }).default({ pool: { min: 2 } }),
    { DB_POOL_X: 'x' },
    { pool: { min: 2, max: 3 } },
  ],
  [
    'is the list that an index changes',
    z.object({ l: z.array(z.int()) }).default({ l: [1, 2] }),
    { DB_L_1: '9' },
    { l: [1, 9] },
  ],
  [
    'counts beside a transform',
    z.object({ pool, name: z.string().transform(String).optional() }).default({ pool: { min: 2, max: 5 } }),
    { DB_POOL_MAX: '9' },
    { pool: { min: 2, max: 9 } },
  ],
  [
    'is taken whole if a transform made it',
    z.object({ n: z.string().transform(Number).default(1) }).default({ n: 2 }),
    {},
    { n: 2 },
  ],
  [
    'keeps an instance',
    z.object({ at: z.instanceof(URL), n: z.int() }).default({ at: new URL('https://a'), n: 1 }),
    { DB_N: '2' },
    { at: new URL('https://a'), n: 2 },
  ],
  ["gets its fields' defaults", pool.default({}), {}, { min: 0, max: 10 }],
  ['is kept as it is if those would not be valid', pool.refine(({ min }) => min > 0).default({}), {}, {}],
  ['is kept as it is if a key would be missing', pool.extend({ url: z.string() }).default({}), {}, {}],
])("a section's default %s", (_, db, given, expected) =>
  expect(load(z.object({ db }), given).values).toEqual({ db: expected }),
)

describe('a section that no source mentions', () => {
  const schema = z.object({
    needed: pool,
    optional: pool.optional(),
    nullish: pool.nullish(),
    defaulted: pool.default({}),
  })
  const filled = { min: 0, max: 10 }

  it('is filled', () => {
    expect(load(schema).values).toEqual({ needed: filled, optional: filled, nullish: filled, defaulted: filled })
  })

  it('is left out on request, if it is optional', () => {
    const options = { optionalSections: 'omit' }
    expect(load(schema, { options }).values).toEqual({ needed: filled, defaulted: filled })
    expect(load(schema, { options, OPTIONAL_MIN: '1' }).values.optional).toEqual({ min: 1, max: 10 })
  })

  it.each([
    ['it is recursive', Chain, { size: 1 }],
    ['it is inside a recursive one', z.object({ chain: Chain.optional() }), { chain: { size: 1 } }],
    ['its defaults would not be valid', z.object({ a: pool.refine(({ min }) => min > 0).optional() }), {}],
    ['it may be null and has a required key', z.object({ a: pool.extend({ url: z.string() }).nullish() }), {}],
    ['it refers to the root', jsonSchema({ properties: { size: { default: 1 }, next: { $ref: '#' } } }), { size: 1 }],
  ])('is left out if %s', (_, each, values) => expect(outcome(each)).toEqual({ values }))
})

it.each([
  [
    'a refinement',
    z
      .object({ cert: z.string().optional() })
      .refine(({ cert }) => cert, { path: ['cert'], message: 'needed while TLS is on' }),
  ],
  ['a message of its own', z.object({ cert: z.string('needed while TLS is on') })],
])('keeps the reason that %s gives for a missing key', (_, schema) => {
  expect(outcome(schema).refused).toEqual(['cert: missing; needed while TLS is on; set --cert or APP__CERT'])
})

it("leaves out an optional section that its parent's refinement objects to", () => {
  const schema = z.object({ a: pool.optional(), b: pool.optional() }).refine(({ a, b }) => !(a && b))
  expect(outcome(schema, { A_MIN: '1' })).toEqual({ values: { a: { min: 1, max: 10 } } })
})

it('converts the default of a duration in a JSON Schema', () => {
  expect(
    load(jsonSchema({ properties: { d: { type: 'number', 'x-type': 'duration', default: '30s' } } })).values,
  ).toEqual({ d: 30_000 })
})
