import { readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { decode, interpolate, loadConfig, loadConfigSync, memory } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { file, fromText, secretsDir, stringifyConfig } from '@varve/provider-file'
import { editorSchema, envExample, markdownReference, param, parameters, sampleFile } from '@varve/schema'
import { fromPlain } from '@varve/tree'
import { jsonSchema } from '@varve/validator-ajv'
import { type } from 'arktype'
import * as v from 'valibot'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { CANARY, expectNoCanary, expectSecret } from '../support/canary.js'
import { FORMATS } from '../support/formats.js'
import { failure, scratch, source, watched } from '../support/helpers.js'

const SOURCES = {
  ...Object.fromEntries(
    Object.entries(FORMATS).map(([name, format]) => [
      name,
      () => file(scratch({ [`a.${name}`]: format.stringify(fromPlain({ db: { password: CANARY } })) })(`a.${name}`)),
    ]),
  ),
  memory: () => memory({ 'db.password': CANARY }),
  env: () => env({ prefix: 'A', env: { A_DB_PASSWORD: CANARY } }),
  'env, as a map': () => env({ prefix: 'A', env: { A_DB: JSON.stringify({ password: CANARY }) } }),
  flags: () => cli({ argv: [`--db.password=${CANARY}`] }),
}

it.each(Object.entries(SOURCES))('hides a secret from %s, shadowed or shadowing', async (_, provider) => {
  await expectSecret({ defaults: { db: { password: `${CANARY}-default` } }, providers: [provider()] }, 'db.password')
})

it.each([
  [
    'sensitive()',
    { schema: parameters({ a: { pin: param.string().sensitive() } }), providers: [memory({ a: { pin: CANARY } })] },
  ],
  [
    'writeOnly',
    {
      schema: z.object({ a: z.object({ pin: z.string() }).meta({ writeOnly: true }) }),
      providers: [memory({ a: { pin: CANARY } })],
    },
  ],
  [
    'format: password',
    {
      schema: jsonSchema({
        properties: { a: { properties: { pin: { type: 'string', format: 'password', default: CANARY } } } },
      }),
    },
  ],
  ['a pattern with *', { secrets: ['*.p*'], providers: [memory({ a: { pin: CANARY } })] }],
  ['a pattern with **', { secrets: ['**.pin'], providers: [memory({ a: { pin: CANARY } })] }],
  [
    'a secret variable',
    { providers: [interpolate(memory({ a: { pin: '${DB_TOKEN}' } }), { env: { DB_TOKEN: CANARY } })] },
  ],
])('hides a value marked by %s', (_, options) => expectSecret(options, 'a.pin'))

it('hides what is interpolated from a secret key, however indirectly', () => {
  const config = loadConfigSync({
    providers: [interpolate(memory({ apiKey: CANARY, b: '${config:apiKey}', c: 'is ${config:b}' }))],
  })
  expect(config.get('c')).toBe(`is ${CANARY}`)
  expectNoCanary([config, config.values, config.explain()])
})

it('hides what a secret file supplies, shadows, or is shadowed by', async () => {
  const at = scratch({ pin: CANARY })
  await expectSecret({ providers: [memory({ pin: `${CANARY}-below` }), secretsDir(at())] }, 'pin')
  await expectSecret(
    {
      providers: [
        env({ prefix: 'A', env: { A_PIN_FILE: at('pin') }, readFile: readFileSync }),
        memory({ pin: CANARY }),
      ],
    },
    'pin',
  )
})

it('hides secrets inside arrays and URLs, and no more than that', async () => {
  const values = {
    list: [{ token: CANARY, name: 'n' }, `pg://u:${CANARY}@h`],
    url: new URL(`https://u:${CANARY}@h/`),
    tokenTtl: 5,
    maxTokens: 6,
  }
  await expectSecret({ providers: [memory(values)] }, 'list.0.token')
  expect(loadConfigSync({ providers: [memory(values)] }).toJSON()).toEqual({
    list: [{ token: '[redacted]', name: 'n' }, 'pg://u:[redacted]@h'],
    url: 'https://u:[redacted]@h/',
    tokenTtl: 5,
    maxTokens: 6,
  })
})

const echo = (shape) =>
  z.object({
    password: z
      .string()
      .superRefine((text, context) => context.addIssue({ code: 'custom', message: `bad ${shape(text)}` })),
  })

it.each([
  ['a message that repeats it', { schema: echo(String) }],
  ['a message that cuts and recases it', { schema: echo((text) => text.slice(0, -3).toUpperCase()) }],
  [
    'a message that repeats the whole input',
    { schema: z.any().refine(() => false, { error: ({ input }) => JSON.stringify(input) }) },
  ],
  ['valibot', { schema: v.object({ password: v.number() }) }],
  ['arktype', { schema: type({ password: /^x$/ }) }],
  ['a conversion', { defaults: { password: 1 } }],
  ['a converter that throws', { schema: parameters({ password: param.string().convert(BigInt) }) }],
  ['a schema that throws', { schema: z.object({ password: z.string().transform((text) => JSON.parse(text)) }) }],
  [
    'validate',
    { validate: (values) => Promise.reject(new Error(`bad ${values.password}`, { cause: values.password })) },
  ],
  ['a typo', { schema: z.object({ passwort: z.string() }) }],
  ['text that was meant as a map', { defaults: { db: {} }, providers: [memory({ db: `{"password":"${CANARY}"` })] }],
  [
    'a URL in a wrong place',
    { defaults: { n: 1 }, providers: [memory({ n: `pg://u:${CANARY}${'x'.repeat(100)}@h` })] },
  ],
  [
    'a provider that throws',
    { providers: [source('p', new Error(`cannot reach pg://u:${CANARY}${'x'.repeat(2000)}@h`))] },
  ],
  ...['json', 'yaml', 'toml', 'hcl', 'dotenv'].map((name) => [
    `broken ${name}`,
    { providers: [fromText(`password = "${CANARY}\n:`, name)] },
  ]),
])('keeps it out of the error from %s', async (_, options) => {
  expectNoCanary(await failure(loadConfig({ providers: [memory({ password: CANARY })], ...options })))
})

it('keeps it out of the errors of getters, decode, listeners and saves', async () => {
  const store = Object.assign(source('p', { db: { password: CANARY, tokens: 1 } }), {
    write: (edits) => Promise.reject(new Error(JSON.stringify(edits))),
  })
  const { config, errors } = await watched(loadConfig, { providers: [store] })
  config.onChange('db.password', (value, previous) => {
    throw new Error(`${value} ${previous}`)
  })
  config.set('db.password', 'next-one')
  config.unset('db.password')
  const failures = [
    () => config.int('db.password'),
    () => config.map('db', 'int'),
    () => decode(config, 'db', z.object({ password: z.number() })),
  ].map(failure)
  expectNoCanary([failures, errors, await failure(config.save(store, { token: CANARY }))])
  expect(errors).toHaveLength(2)
})

it('keeps a secret default out of help and all that is generated', () => {
  const schema = z.object({
    password: z.string().default(CANARY),
    url: z.string().default(`pg://u:${CANARY}@h`),
    db: z.object({ token: z.string() }).default({ token: CANARY }),
    list: z.array(z.any()).default([{ secret: CANARY }]),
  })
  expectNoCanary([
    cli({ argv: [] }).help({ schema }),
    sampleFile(schema),
    envExample(schema),
    markdownReference(schema),
    editorSchema(schema),
  ])
  expect(inspect(stringifyConfig(loadConfigSync({ schema }), FORMATS.json))).not.toContain('redacted')
})
