import { ConfigError, loadConfigSync, memory } from '@varve/core'
import { describe, expect, it } from 'vitest'
import { failure } from '../../../tests/support/helpers.js'
import { env } from '../../provider-env/dist/index.js'
import { editorSchema, param, parameters, sampleFile } from './index.js'

const server = { host: param.string(), port: param.port().default(80), pin: param.string().sensitive().optional() }
const load = (section, values = {}, variables = {}, options = { quiet: true }) =>
  loadConfigSync({
    schema: parameters(section, options),
    providers: [memory(values), env({ prefix: 'APP', env: variables })],
    onWarning() {},
  })
const problems = (...given) => failure(() => load(...given)).issues.map(({ path, code }) => `${path} ${code}`)

it('warns of no default when quiet', () => {
  const section = { a: param.int().default(1), b: param.list('B', server) }
  const values = { b: [{ host: 'h' }] }
  expect(load(section, values).warnings).toEqual([])
  expect(load(section, values, {}, {}).warnings.map(({ path }) => path)).toEqual(['a', 'b.0.port'])
})

describe('a list or map of objects', () => {
  const section = {
    list: param.list('Servers', server).default([{ host: 'd' }]),
    map: param.map('By name', server).default({}),
  }

  it('converts each, and fills in its defaults', () => {
    expect(load(section).values).toEqual({ list: [{ host: 'd', port: 80 }], map: {} })
    expect(load(section, { list: [{ host: 'a', port: '1' }], map: { Main: { host: 'b' } } }).values).toEqual({
      list: [{ host: 'a', port: 1 }],
      map: { Main: { host: 'b', port: 80 } },
    })
  })

  it('takes a variable for one key of one item, or JSON for all', () => {
    const variables = { APP__LIST__0__PORT: '2', APP__MAP: '{"x":{"host":"y"}}' }
    expect(load(section, { list: [{ host: 'a' }] }, variables).values).toEqual({
      list: [{ host: 'a', port: 2 }],
      map: { x: { host: 'y', port: 80 } },
    })
  })

  it('names the key of the item that is wrong, missing or unknown', () => {
    const found = problems(section, { list: [{ host: 'a', port: 'x' }, { hots: 'b' }], map: { a: 1 } })
    expect(found.map((each) => each.split(' ')[0]).sort()).toEqual([
      'list.0.port',
      'list.1.host',
      'list.1.hots',
      'map.a',
    ])
  })

  it('hides a secret of an item', () => {
    expect(load(section, { list: [{ host: 'a', pin: 'zz' }] }).toJSON().list[0].pin).toBe('[redacted]')
  })

  it('has a sample', () => expect(sampleFile(parameters(section))).toContain('"host":"d"'))
})

it.each([
  ['as a default', param.int().nullable().default(null), undefined, null],
  ['over a default', param.int().nullable().default(1), null, null],
  ['from text', param.int().nullable(), 'null', null],
  ['not from text that may be text', param.string().nullable(), 'null', 'null'],
  ['when optional too', param.string().optional().nullable(), null, null],
  ['among choices', param.enum('E', ['a']).nullable(), null, null],
  ['for a list', param.list().nullable(), null, null],
  [
    'past an earlier convert',
    param
      .string()
      .convert((text) => text.length)
      .nullable(),
    null,
    null,
  ],
  [
    'into a later convert',
    param
      .string()
      .nullable()
      .convert((text) => text ?? 'none'),
    null,
    'none',
  ],
  [
    'and still converts the rest',
    param
      .int()
      .convert((count) => count * 2)
      .nullable(),
    '4',
    8,
  ],
])('takes null %s', (_, a, given, value) => expect(load({ a }, { a: given }).values).toEqual({ a: value }))

it('still needs a nullable parameter to be set', () => {
  expect(problems({ a: param.int().nullable() })).toEqual([expect.stringMatching(/^a missing/)])
})

it.each([
  () => param.enum(['a', 'b']),
  () => param.enum('E', 'a'),
  () => param.enum('E', [1, 2]),
  () => param.int({ min: 1 }),
  () => param.int('I', 5),
  () => param.int('I', null),
  () => param.int('I', { minimum: 1 }),
  () => param.number('N', { min: 2, max: 1 }),
  () => param.port(8080),
  () => param.list(param.int()),
  () => param.list('L', 'int'),
  () => param.list('L', param.int),
  () => param.map('M', { a: 1 }),
  () => param.map('M', parameters({})),
  () => param.string().convert('trim'),
  () => param.string().named(),
  () => param.string('S', { sensitive: true }),
  () => param.port('P', { min: 1024 }),
  () => param.enum('E', ['a'], { default: 'a' }),
  () => parameters({}, { quite: true }),
  () => parameters(),
  () => parameters(param.int()),
])('refuses the arguments of %s', (declare) => {
  const error = failure(declare)
  expect([error instanceof ConfigError, error.code]).toEqual([true, 'invalid_schema'])
})

it("leaves the default of an item's secret out of the schema for editors", () => {
  const list = param.list('L', { pin: param.string().sensitive().default('zz'), port: param.port().default(81) })
  const text = JSON.stringify(editorSchema(parameters({ list })))
  expect([text.includes('zz'), text.includes('81')]).toEqual([false, true])
})
