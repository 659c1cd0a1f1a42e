import { resolve } from 'node:path'
import { loadConfigSync, memory } from '@varve/core'
import { expect, it } from 'vitest'
import { failure } from '../../../tests/support/helpers.js'
import { param, parameters } from './index.js'

const load = (a, values) => loadConfigSync({ schema: parameters({ a }), providers: [memory(values)], onWarning() {} })

it.each([
  [param.string(), 5, '5'],
  [param.int('', { min: 1 }), '1', 1],
  [param.number(), '0.5', 0.5],
  [param.boolean(), 'on', true],
  [param.url(), 'jdbc:mysql://h/db', 'jdbc:mysql://h/db'],
  [param.enum('', ['1', 'b']), 1, '1'],
  [param.duration(), '1m', 60_000],
  [param.bytes(), '1KiB', 1024],
  [param.list('', param.duration()), '1s,2s', [1000, 2000]],
  [param.map('', param.port()), 'Web_UI=80', { Web_UI: 80 }],
  [param.path(), 'x/../y', resolve('y')],
  [param.path(), '~/y', resolve(process.env.HOME, 'y')],
  [param.url().convert((url) => new URL(url)), 'http://h/', new URL('http://h/')],
  [
    param
      .duration()
      .default('2s')
      .convert((ms) => ms / 1000),
    undefined,
    2,
  ],
  [param.int().optional(), null, undefined],
])('reads case %#', (declared, given, value) => expect(load(declared, { a: given }).values.a).toEqual(value))

it.each([
  [param.port(), '80x', 'a: expected a port from 0 to 65535, found "80x" (memory)'],
  [param.port(), 70000, 'a: expected a port from 0 to 65535, found 70000 (memory)'],
  [param.int(), null, 'a: expected an integer, found null (memory)'],
  [param.url(), 'localhost:80', 'a: expected a URL such as https://example.com, found "localhost:80" (memory)'],
  [param.enum('', ['x', 'y']), 'z', 'a: expected one of x, y, found "z" (memory)'],
  [param.duration(), '-1s', 'a: expected a duration such as 250ms or 1h30m, found -1s (memory)'],
  [param.list('', param.port()), [1, -1], 'a.1: expected a port from 0 to 65535, found -1 (memory)'],
  [
    param.int().convert(() => {
      throw new Error('must be even')
    }),
    1,
    'a: must be even, found 1 (memory)',
  ],
  [param.port().default(-1), undefined, 'the default of a is not valid: expected a port from 0 to 65535'],
])('refuses case %#', (declared, given, message) =>
  expect(failure(() => load(declared, { a: given })).issues.map((issue) => issue.message)).toEqual([message]),
)

it('warns when a deprecated key is set', () => {
  const old = param.int().optional().deprecated('use b')
  expect([load(old, { a: 1 }).warnings[0].message, load(old, {}).warnings]).toEqual([
    'a: this key is deprecated; use b (memory)',
    [],
  ])
})

it('gives no change for a converted value whose text is the same', async () => {
  const config = load(
    param.url().convert((url) => new URL(url)),
    { a: 'http://h/' },
  )
  const before = config.values
  await config.reload()
  expect(config.values).toBe(before)
})

it('works as a Standard Schema on its own', () => {
  const { validate } = parameters({ s: { n: param.int() } })['~standard']
  expect([validate({ s: { n: '1' } }), validate({})]).toEqual([
    { value: { s: { n: 1 } } },
    { issues: [{ message: 'missing', path: ['s', 'n'] }] },
  ])
})
