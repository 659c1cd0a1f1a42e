import { editorSchema, envExample, markdownReference, sampleFile } from '@varve/schema'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { describing } from '../support/helpers.js'

const item = (key) => z.object({ host: z.string().default('shown'), [key]: z.string().default(CANARY) })
const loose = z.record(z.string(), z.string())

it.each([
  ['an item of a list, by its name', z.array(item('password')), []],
  ['an item of a record, by its name', z.record(z.string(), item('password')), []],
  ['an item of a list, by a pattern', z.array(item('pin')), ['all.*.pin']],
  ['a variant of an item', z.array(z.union([z.string(), item('password')])), []],
  ["a list's own default", z.array(loose).default([{ password: CANARY }]), []],
  ["a record's own default, by a pattern", z.record(z.string(), loose).default({ a: { pin: CANARY } }), ['all.a.pin']],
  ['a URL with a login', z.array(z.object({ url: z.string().default(`pg://u:${CANARY}@db`) })), []],
])('generates nothing that shows a secret default in %s', (_, all, secrets) => {
  const schema = z.object({ all, port: z.number().default(4217) })
  const texts = [editorSchema, envExample, markdownReference, sampleFile].map((make) => make(schema, { secrets }))
  expectNoCanary(texts)
  for (const text of texts) expect(JSON.stringify(text)).toContain('4217')
})

const marked = { type: 'string', writeOnly: true }
it.each([
  ['an unused definition', {}, { pin: { ...marked, examples: [CANARY] } }],
  ['a condition', { dependentSchemas: { a: { properties: { pin: { ...marked, default: CANARY } } } } }, {}],
  ['a section', { properties: { pin: marked }, examples: [{ pin: CANARY }] }, {}],
  ['a secret name', { properties: { password: { default: { a: CANARY } } } }, {}],
  ['an item that refers to a secret', { items: { $ref: '#/$defs/pin', default: CANARY } }, { pin: marked }],
])('leaves the secret of %s out of the schema for editors', (_, all, $defs) => {
  expectNoCanary(editorSchema(describing({ type: 'object', properties: { all }, $defs })))
})

it('keeps the harmless defaults of an item', () => {
  expect(JSON.stringify(editorSchema(z.object({ all: z.array(item('password')) })))).toContain('shown')
})
