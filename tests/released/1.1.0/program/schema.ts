import assert from 'node:assert/strict'
import { test } from 'node:test'
import { loadConfigSync, memory, type StandardSchema } from '@varve/core'
import { described, param, parameters } from '@varve/schema'
import { sameType } from '../../1.0.0/program/support/same-type.js'

test('a described schema has its text converted, and keeps its type', () => {
  const bare: StandardSchema<{ port: number }> = {
    '~standard': { version: 1, vendor: 'plugin', validate: (value) => ({ value: value as { port: number } }) },
  }
  const schema = described(bare, { type: 'object', properties: { port: { type: 'integer' } } })
  const { port } = loadConfigSync({ schema, providers: [memory({ port: '80' })] }).values
  sameType<typeof port, number>(true)
  assert.equal(port, 80)
})

test('a nullable parameter takes null as its value or its default', () => {
  const schema = parameters({ a: param.int().nullable(), b: param.int().nullable().default(null) }, { quiet: true })
  const { a, b } = loadConfigSync({ schema, providers: [memory({ a: null })] }).values
  sameType<typeof a, number | null>(true)
  assert.deepEqual([a, b], [null, null])
})

test('the items of a list or a map can be sections', () => {
  const server = { host: param.string(), port: param.port().default(80) }
  const schema = parameters(
    { list: param.list('Servers', server).default([{ host: 'a' }]), map: param.map('Servers', server) },
    { quiet: true },
  )
  const { list, map } = loadConfigSync({
    schema,
    providers: [memory({ map: { b: { host: 'b', port: '81' } } })],
  }).values
  sameType<(typeof list)[number]['port'], number>(true)
  assert.deepEqual([list, map], [[{ host: 'a', port: 80 }], { b: { host: 'b', port: 81 } }])
})
