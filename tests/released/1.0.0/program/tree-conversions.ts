import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  type Conversion,
  fromPlain,
  parseCollection,
  parseNumber,
  toBigInt,
  toBool,
  toBytes,
  toDate,
  toDuration,
  toFloat,
  toInt,
  toList,
  toMap,
  toPlain,
  toText,
  toUint,
} from '@varve/tree'

const CASES: [code: string, convert: Conversion<unknown>, good: unknown, result: unknown, bad: unknown][] = [
  ['not_a_string', toText, 12, '12', {}],
  ['not_an_integer', toInt, '0xff', 255, '80x'],
  ['negative', toUint, '7', 7, '-7'],
  ['not_an_integer', toBigInt, '9007199254740993', 9007199254740993n, '1.5'],
  ['not_a_number', toFloat, '-1.5', -1.5, '1,5'],
  ['not_a_boolean', toBool, 'Yes', true, 'perhaps'],
  ['not_a_duration', toDuration, '1h30m', 5_400_000, 'soon'],
  ['not_a_size', toBytes, '512KiB', 524_288, '10M'],
  ['ambiguous_date', toDate, '2026-01-31', new Date('2026-01-31T00:00Z'), '01/02/2026'],
  ['not_a_list', (input, path) => toList(input, toInt, path), '1,2', [1, 2], 5],
  ['not_a_map', (input, path) => toMap(input, toInt, path), 'a=1,b=2', { a: 1, b: 2 }, 5],
]

for (const [code, convert, good, result, bad] of CASES) {
  test(`${good} converts, and ${JSON.stringify(bad)} is refused with ${code}`, () => {
    assert.deepEqual(convert(good), result)
    assert.deepEqual(convert(fromPlain(good)), result)
    assert.throws(() => convert(bad, 'some.key'), { code, message: /some\.key/ })
  })
}

test('text is read as a number or a collection, if it is one', () => {
  assert.deepEqual(['1e3', '9007199254740993', 'x'].map(parseNumber), [1000, 9007199254740993n, undefined])
  assert.deepEqual([toList('a,b'), toMap('{"a":1}')], [['a', 'b'], { a: 1 }])
  const list = parseCollection(fromPlain('a;b').hint({ separator: ';' }), 'array')
  assert.deepEqual(list && toPlain(list), ['a', 'b'])
  assert.equal(parseCollection(fromPlain('a'), 'map'), undefined)
})
