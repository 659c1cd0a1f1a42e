import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { decode, loadConfig, loadConfigSync, memory } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { fromText } from '@varve/provider-file'
import { toml } from '@varve/provider-file/toml'
import { editorSchema, envExample, markdownReference, param, parameters, sampleFile } from '@varve/schema'
import { jsonSchema } from '@varve/validator-ajv'
import { type } from 'arktype'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { codes, failure } from '../support/helpers.js'

const SCHEMAS = {
  parameters: parameters({
    http: {
      port: param.port('Port').default(80).quiet(),
      workers: param.int('Workers', { min: 1 }).default(1).quiet(),
    },
    db: { url: param.string('URL'), password: param.string('Password').optional() },
    limits: param.map('Limits', param.int()).optional(),
  }),
  zod: z.object({
    http: z.object({ port: z.int().max(65535).default(80), workers: z.int().min(1).default(1) }),
    db: z.object({ url: z.string(), password: z.string().optional() }),
    limits: z.record(z.string(), z.int()).optional(),
  }),
  valibot: toStandardJsonSchema(
    v.object({
      http: v.object({
        port: v.optional(v.pipe(v.number(), v.integer(), v.maxValue(65535)), 80),
        workers: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 1),
      }),
      db: v.object({ url: v.pipe(v.string(), v.check(Boolean)), password: v.optional(v.string()) }),
      limits: v.optional(v.record(v.string(), v.number())),
    }),
  ),
  arktype: type({
    http: { port: 'number.integer <= 65535 = 80', workers: 'number.integer >= 1 = 1' },
    db: { url: type('string').narrow(Boolean), 'password?': 'string' },
    'limits?': { '[string]': 'number' },
  }),
  ajv: jsonSchema({
    type: 'object',
    required: ['db'],
    properties: {
      http: {
        type: 'object',
        properties: {
          port: { type: 'integer', maximum: 65535, default: 80 },
          workers: { type: 'integer', minimum: 1, default: 1 },
        },
      },
      db: { type: 'object', required: ['url'], properties: { url: { type: 'string' }, password: { type: 'string' } } },
      limits: { type: 'object', additionalProperties: { type: 'integer' } },
    },
  }),
}

describe.each(Object.entries(SCHEMAS))('%s', (_, schema) => {
  const load = (text, variables = {}, options = {}) =>
    loadConfigSync({
      schema,
      providers: [
        fromText(text, toml, { name: 'app.toml' }),
        env({ prefix: 'APP', env: variables }),
        cli({ argv: [] }),
      ],
      onWarning() {},
      ...options,
    })

  it('gives one error for a missing key, a bad value, a bad variable and a typo', () => {
    const [heading, ...lines] = failure(() =>
      load('[http]\nworkers = 0\n[db]\npasword = "x"', { APP__HTTP__PORT: '80x' }),
    ).message.split('\n')
    expect(heading).toBe('Configuration is invalid (3 problems, 1 warning)')
    expect(lines.sort()).toEqual([
      '  db.pasword: unknown key; did you mean db.password? (app.toml:4:11)',
      '  db.url: missing; set --db.url or APP__DB__URL',
      expect.stringMatching(/^ {2}http\.port: expected an? .*, found "80x" \(APP__HTTP__PORT\)$/),
      expect.stringMatching(/^ {2}http\.workers: .*1.*(found|was) 0.* \(app\.toml:2:11\)$/),
    ])
  })

  it("converts text, fills a section that no source mentions, and keeps a record's spelling", () => {
    const config = load('[DB]\nURL = 2.20\n[limits]\nMax_Conn = "5"', { APP_LIMITS_OTHER: '6' })
    expect(config.values).toEqual({
      http: { port: 80, workers: 1 },
      db: { url: '2.20' },
      limits: { Max_Conn: 5, other: 6 },
    })
    expect(config.explain('http.port')).toMatchObject({ origin: { provider: 'defaults' }, shadowed: [] })
    config.set('http.port', 81)
    expect(config.explain('http.port').shadowed).toEqual([
      { value: 80, origin: { provider: 'defaults', source: 'defaults' } },
    ])
  })

  it('drops, refuses or allows an unknown key', () => {
    const text = 'extra = 1\ndb.url = "u"'
    expect([load(text).has('extra'), load(text).warnings.map(({ code }) => code)]).toEqual([false, ['unknown_key']])
    expect(codes(failure(() => load(text, {}, { unknownKeys: 'error' })))).toEqual(['unknown_key'])
    expect(load(text, {}, { unknownKeys: 'allow' }).get('extra')).toBe(1)
  })

  it.each([
    ['yaml', () => sampleFile(schema), /url:$/m, 'url: u'],
    ['toml', () => sampleFile(schema, { format: 'toml' }), /# url =$/m, 'url = "u"'],
    ['dotenv', () => envExample(schema), /^DB__URL=$/m, 'DB__URL=u'],
  ])('loads its own %s sample once the required value is filled in', async (format, generate, gap, filled) => {
    const config = await loadConfig({
      schema,
      unknownKeys: 'error',
      providers: [fromText(generate().replace(gap, filled), format)],
    })
    expect(config.values).toEqual({ http: { port: 80, workers: 1 }, db: { url: 'u' } })
  })

  it('gives editors a schema under which one partial file is valid', () => {
    const { validate } = jsonSchema(editorSchema(schema))['~standard']
    expect([validate({ db: {} }).issues, validate({ http: { port: 'x' } }).issues?.length]).toEqual([undefined, 1])
  })
})

describe('shapes', () => {
  const load = (schema, variables) =>
    loadConfigSync({ schema, providers: [env({ prefix: 'A', env: variables })] }).values
  const Tree = z.object({
    size: z.number(),
    get kids() {
      return z.array(Tree).optional()
    },
    get next() {
      return Tree.optional()
    },
  })

  it.each([
    [
      'nullable',
      z.object({ a: z.number().nullable(), b: z.number().nullable() }),
      { A_A: '1', A_B: 'null' },
      { a: 1, b: null },
    ],
    [
      'a union with a literal',
      z.object({ a: z.union([z.number(), z.literal('auto')]), b: z.union([z.number(), z.literal('auto')]) }),
      { A_A: '1', A_B: 'auto' },
      { a: 1, b: 'auto' },
    ],
    [
      'a union of objects',
      z.object({
        s: z.discriminatedUnion('kind', [
          z.object({ kind: z.literal('a'), maxAge: z.number() }),
          z.object({ kind: z.literal('b'), on: z.boolean() }),
        ]),
      }),
      { A_S_KIND: 'a', A_S_MAX_AGE: '1' },
      { s: { kind: 'a', maxAge: 1 } },
    ],
    [
      'recursion',
      Tree,
      { A_SIZE: '1', A_NEXT_SIZE: '2', A_KIDS: '[{"SIZE":"3"}]' },
      { size: 1, next: { size: 2 }, kids: [{ size: 3 }] },
    ],
    [
      'a record of objects',
      z.object({ s: z.record(z.string(), z.object({ maxConn: z.number() })) }),
      { A__S__EU_1__MAX_CONN: '1', A_S_US_MAX_CONN: '2' },
      { s: { eu_1: { maxConn: 1 }, us: { maxConn: 2 } } },
    ],
    [
      'a list built from indexes',
      z.object({ s: z.array(z.object({ n: z.number() })) }),
      { A__S__1__N: '2', A__S__0__N: '1' },
      { s: [{ n: 1 }, { n: 2 }] },
    ],
    ['an index over a default', z.object({ s: z.array(z.number()).default([1, 2]) }), { A__S__1: '5' }, { s: [1, 5] }],
    [
      "a section's own default",
      z.object({ s: z.object({ a: z.number(), b: z.number() }).default({ a: 1, b: 2 }) }),
      { A_S_B: '3' },
      { s: { a: 1, b: 3 } },
    ],
    [
      'an optional section',
      z.object({ tls: z.object({ cert: z.string(), port: z.number().default(443) }).optional() }),
      {},
      {},
    ],
    [
      'a field that cannot be described',
      z.object({ at: z.custom(Boolean), n: z.number() }),
      { A_AT: '2026-01-02', A_N: '1' },
      { at: '2026-01-02', n: 1 },
    ],
    [
      'a transform',
      z.object({ a: z.string().transform((text) => text.split('/')) }),
      { A_A: 'x/y' },
      { a: ['x', 'y'] },
    ],
    ['a tuple', z.object({ a: z.tuple([z.string(), z.number()]) }), { A_A: '1,2' }, { a: ['1', 2] }],
    [
      "zod's bigint and date",
      z.object({ a: z.bigint(), b: z.date(), c: z.bigint().default(1n), n: z.number() }),
      { A_A: '5', A_B: '2026-01-02', A_N: '1' },
      { a: 5n, b: new Date('2026-01-02'), c: 1n, n: 1 },
    ],
    ['x-type', z.object({ a: z.number().meta({ 'x-type': 'duration' }) }), { A_A: '1s' }, { a: 1000 }],
  ])('binds and converts %s', (_, schema, variables, values) => expect(load(schema, variables)).toEqual(values))

  it('validates with a schema that describes nothing, and says what it drops', () => {
    const config = loadConfigSync({
      schema: v.object({ a: v.number() }),
      providers: [memory({ a: 1, b: 2 })],
      onWarning() {},
    })
    expect([config.values, config.warnings[0].message]).toEqual([{ a: 1 }, 'b: unknown key (memory)'])
  })

  it('waits for an asynchronous schema, where the call can', async () => {
    const schema = z.object({ a: z.number().refine(async (a) => a > 0) })
    const config = await loadConfig({ schema, providers: [memory({ a: '1' })] })
    expect([config.values, failure(() => config.set('a', 2)).code]).toEqual([{ a: 1 }, 'async'])
    expect((await failure(config.register(memory({ a: 0 })))).code).toBe('invalid_value')
  })
})

it('decodes one subtree or one key, with whole paths and origins in its errors', () => {
  const config = loadConfigSync({ providers: [fromText('[a.b]\nmax_age = "5"\nbad = "x"', toml, { name: 'f' })] })
  expect(decode(config.sub('a'), 'b', z.object({ maxAge: z.number(), n: z.number().default(1) }))).toEqual({
    maxAge: 5,
    n: 1,
  })
  expect([decode(config, 'a.b.max_age', z.number()), decode(config, 'nope', z.number().default(3))]).toEqual([5, 3])
  expect(
    failure(() => decode(config, 'a.b', z.object({ bad: z.number(), gone: z.string() }))).issues.map(
      ({ message }) => message,
    ),
  ).toEqual(['a.b.bad: expected a number, found "x" (f:3:7)', 'a.b.gone: missing'])
})

describe('generated text', () => {
  const schema = parameters({
    'a|b': param.string('<b>*x*</b> | [l](u)\nnext: 1\x1b').default(`\`${'y'.repeat(200)}`),
    n: param.int('Count'),
  })

  it('stays text in Markdown', () => {
    const [, , first, second] = markdownReference(schema, {
      providers: [env({ prefix: 'A' }), cli({ argv: [] })],
    }).split('\n')
    expect(first).toContain('&#60;b&#62;\\*x\\*&#60;/b&#62; \\| \\[l\\](u) next: 1\\\\u001b |')
    expect([first.split(/(?<!\\)\|/).length, first.includes('y'.repeat(100))]).toEqual([7, false])
    expect(second).toBe('| `n` | integer | required | `--n`, `A__N` | Count |')
  })

  it('adds no key to a sample', async () => {
    expect((await loadConfig({ providers: [fromText(sampleFile(schema), 'yaml')] })).keys()).toEqual(['a|b', 'n'])
  })
})

it.each([
  [[{ m: { maxConn: 1 } }, { M: { max_conn: 5 } }], {}],
  [[{ m: { max_conn: 1 } }, { m: { maxConn: 5 } }], {}],
  [[], { APP_M_MAX_CONN: '5' }],
])('decodes %j and %j as a load with that schema would', (layers, variables) => {
  const config = loadConfigSync({
    providers: [...layers.map((layer) => memory(layer)), env({ prefix: 'APP', env: variables })],
  })
  expect(decode(config, 'm', z.object({ maxConn: z.number().default(1) }))).toEqual({ maxConn: 5 })
})
