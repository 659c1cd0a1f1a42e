import { inspect } from 'node:util'
import { fromPlain } from '@varve/tree'
import { expect, it } from 'vitest'
import { describing, failure, source } from '../../../../tests/support/helpers.js'
import { loadConfigSync } from '../index.js'

it('follows a new order of the same keys', async () => {
  const a = source('a', { x: 1, y: 2 })
  const config = loadConfigSync({ providers: [a] })
  a.layer = { y: 2, x: 1 }
  await config.reload()
  expect(Object.keys(config.values)).toEqual(['y', 'x'])
})

it('hides unchanged values from logs once their section has become secret', async () => {
  const values = { db: { login: { user: 'hunter2' } } }
  const a = source('a', values)
  const config = loadConfigSync({ providers: [a] })
  a.layer = fromPlain(values)
  a.layer.child('db').hint({ secret: true })
  await config.reload()
  expect(inspect(config.values, { depth: 5 })).not.toContain('hunter2')
})

it('still warns of an unknown key in a section that did not change', () => {
  const schema = describing({ properties: { db: { properties: { host: {} } }, n: {} } })
  const config = loadConfigSync({ schema, providers: [source('a', { db: { hots: 1 } })], onWarning() {} })
  config.set('n', 1)
  expect(config.warnings.map(({ path }) => path)).toEqual(['db.hots'])
})

it('leaves an integer past 2^53 to a schema, and refuses it for defaults', () => {
  const providers = [source('a', { id: '9007199254740993' })]
  const schema = describing({ properties: { id: { type: 'integer' } } })
  expect(loadConfigSync({ schema, providers }).values).toEqual({ id: 9007199254740993n })
  expect(failure(() => loadConfigSync({ defaults: { id: 0 }, providers })).code).toBe('overflow')
})

it("keeps the order of the sources' keys, not the schema's", () => {
  const schema = describing({ properties: { x: {}, y: {} } }, ({ x, y }) => ({ x, y }))
  expect(loadConfigSync({ schema, providers: [source('a', { y: 1, x: 2 })] }).keys()).toEqual(['y', 'x'])
})
