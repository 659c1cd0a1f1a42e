import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  ConfigError,
  jsonSchemaOf,
  loadConfig,
  loadConfigSync,
  memory,
  type SchemaContext,
  type SchemaIssue,
  type SchemaResult,
  type StandardSchema,
} from '@varve/core'
import { sameType } from './support/same-type.js'

interface Settings {
  port: number
}

function check(input: unknown): SchemaResult<Settings> {
  const { port } = input as Partial<Settings>
  if (typeof port === 'number' && port > 0) return { value: { port } }
  const issue: SchemaIssue = { message: 'expected a positive number', path: [{ key: 'port' }] }
  return { issues: [issue] }
}

const describing: StandardSchema<Settings> = {
  '~standard': {
    version: 1,
    vendor: 'plugin',
    validate(input, options) {
      const context = options?.libraryOptions?.varve as SchemaContext | undefined
      const node = context?.tree.get('port', context.delimiter)
      if (node) context?.warn({ code: 'port_seen', message: 'the port was seen', path: 'port', origin: node.origin })
      return check(input)
    },
    jsonSchema: {
      input: ({ target }) => ({ $comment: target, type: 'object', properties: { port: { type: 'integer' } } }),
    },
    types: undefined,
  },
}

const bare: StandardSchema<Settings> = {
  '~standard': { version: 1, vendor: 'plugin', validate: async (input) => check(input) },
}

test('a hand-written schema has text converted for it, sees origins and can warn', () => {
  const config = loadConfigSync({
    schema: describing,
    providers: [memory({ port: '80' }, { name: 'site' })],
    onWarning() {},
  })
  sameType<typeof config.values.port, number>(true)
  sameType<NonNullable<(typeof describing)['~standard']['types']>['output'], Settings>(true)
  assert.deepEqual(config.values, { port: 80 })
  assert.equal(config.warnings.find(({ code }) => code === 'port_seen')?.origin?.provider, 'site')
})

test('the issues of a hand-written schema get a path and an origin', () => {
  assert.throws(
    () => loadConfigSync({ schema: describing, providers: [memory({ port: -1 }, { name: 'site' })], onWarning() {} }),
    (error) => {
      assert.ok(error instanceof ConfigError)
      const [{ code, path, origin }] = error.issues
      assert.deepEqual([code, path, origin?.provider], ['invalid_value', 'port', 'site'])
      return true
    },
  )
})

test('a schema may be asynchronous, and need not describe itself', async () => {
  const config = await loadConfig({ schema: bare, providers: [memory({ port: 80 })], onWarning() {} })
  assert.deepEqual(config.values, { port: 80 })
})

test('a schema gives its JSON Schema, if it has one', () => {
  assert.deepEqual(jsonSchemaOf(describing)?.properties, { port: { type: 'integer' } })
  assert.deepEqual([jsonSchemaOf(bare), jsonSchemaOf(undefined)], [undefined, undefined])
})
