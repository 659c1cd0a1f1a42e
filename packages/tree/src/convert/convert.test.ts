import { expect, it } from 'vitest'
import { failure } from '../../../../tests/support/helpers.js'
import * as exported from '../index.js'

const tree = { ...exported }

it.each([
  ['toInt', ' 8080 ', 8080],
  ['toInt', '010', 10],
  ['toInt', '0xff', 255],
  ['toInt', '1e3', 1000],
  ['toUint', 0, 0],
  ['toBigInt', '18446744073709551615', 18446744073709551615n],
  ['toFloat', '-.5', -0.5],
  ['toText', 5, '5'],
  ['toBool', 'YES', true],
  ['toBool', 'Off', false],
  ['toBool', 1, true],
  ['toDuration', '1h30m', 5_400_000],
  ['toDuration', '1 hour', 3_600_000],
  ['toDuration', '5 minutes', 300_000],
  ['toDuration', '2 Days 30 secs', 172_830_000],
  ['toDuration', '250ms', 250],
  ['toDuration', '2d', 172_800_000],
  ['toDuration', '1.1s', 1100],
  ['toDuration', '-5s', -5000],
  ['toDuration', 90, 90],
  ['toBytes', '1.5KiB', 1536],
  ['toBytes', '10 MB', 1e7],
  ['toBytes', '2Gi', 2 ** 31],
  ['toBytes', 512, 512],
  ['toDate', '2024-02-29', new Date('2024-02-29T00:00Z')],
  ['toDate', '2026-01-02 03:04:05+01:00', new Date('2026-01-02T02:04:05Z')],
  ['toList', 'a, b', ['a', 'b']],
  ['toList', '[a, b]', ['a', 'b']],
  ['toList', '["a,b", 9007199254740993]', ['a,b', 9007199254740993n]],
  ['toList', '[::1]', ['[::1]']],
  ['toList', '[::1]:80,[::2]:80', ['[::1]:80', '[::2]:80']],
  ['toList', '', []],
  ['toMap', 'a=1, b=x=y', { a: '1', b: 'x=y' }],
  ['toMap', '{"2": 1, "1": {"b": 2.5}}', { 1: { b: 2.5 }, 2: 1 }],
])('%s reads %j', (name, input, output) => expect(tree[name](input)).toEqual(output))

it.each([
  ['toInt', '80x', 'not_an_integer'],
  ['toInt', '', 'not_an_integer'],
  ['toInt', 1.5, 'not_an_integer'],
  ['toInt', null, 'not_an_integer'],
  ['toInt', [1], 'not_an_integer'],
  ['toInt', '9007199254740993', 'overflow'],
  ['toBigInt', 1e30, 'overflow'],
  ['toUint', -1, 'negative'],
  ['toFloat', '1,5', 'not_a_number'],
  ['toFloat', '9007199254740993', 'overflow'],
  ['toFloat', '1e999', 'overflow'],
  ['toBool', 'maybe', 'not_a_boolean'],
  ['toBool', 2, 'not_a_boolean'],
  ['toText', {}, 'not_a_string'],
  ['toText', null, 'not_a_string'],
  ['toDuration', '1 month', 'not_a_duration'],
  ['toDuration', '1M', 'not_a_duration'],
  ['toDuration', '1 constructor', 'not_a_duration'],
  ['toDuration', '1h30', 'not_a_duration'],
  ['toDuration', '', 'not_a_duration'],
  ['toBytes', '10M', 'not_a_size'],
  ['toBytes', '1.5', 'not_a_size'],
  ['toDate', '2026-02-30', 'not_a_date'],
  ['toDate', '01/02/2026', 'ambiguous_date'],
  ['toList', 42, 'not_a_list'],
  ['toList', '["a", ', 'not_a_list'],
  ['toMap', 'a,b', 'not_a_map'],
  ['toMap', 'a=1,a=2', 'not_a_map'],
  ['toMap', '__proto__=1', 'forbidden_key'],
])('%s refuses %j as %s', (name, input, code) => expect(failure(() => tree[name](input)).code).toBe(code))

it('converts items, and names the one that fails', () => {
  expect(tree.toList('1,2', tree.toInt)).toEqual([1, 2])
  expect(tree.toList('[2.20]', tree.toText)).toEqual(['2.20'])
  expect(failure(() => tree.toMap('a=x', tree.toInt, 'ports')).issues[0].message).toBe(
    'ports[a]: expected an integer, found "x"',
  )
})
