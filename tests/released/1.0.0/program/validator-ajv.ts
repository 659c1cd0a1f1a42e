import assert from 'node:assert/strict'
import { test } from 'node:test'
import { loadConfigSync, memory } from '@varve/core'
import { jsonSchema } from '@varve/validator-ajv'
import { sameType } from './support/same-type.js'

for (const $schema of [undefined, 'http://json-schema.org/draft-07/schema#']) {
  test(`a JSON Schema of ${$schema ?? 'the default draft'} converts, fills in and validates`, () => {
    const schema = jsonSchema<{ port: number; host: string }>({
      $schema,
      type: 'object',
      properties: { port: { type: 'integer', minimum: 1 }, host: { type: 'string', default: 'inside' } },
    })
    const config = loadConfigSync({ schema, providers: [memory({ port: '80' })] })
    sameType<typeof config.values.port, number>(true)
    assert.deepEqual(config.values, { port: 80, host: 'inside' })
    assert.throws(() => loadConfigSync({ schema, providers: [memory({ port: 0 })] }), { code: 'invalid_value' })
  })
}

test('a document that is no schema is refused', () => {
  assert.throws(() => jsonSchema({ type: 'nonsense' }), { code: 'invalid_schema' })
})
