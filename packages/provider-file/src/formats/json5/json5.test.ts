import { fromPlain, toPlain } from '@varve/tree'
import fc from 'fast-check'
import JSON5 from 'json5'
import { describe, expect, it, vi } from 'vitest'
import { awkward } from '../../../../../tests/support/formats.js'
import { failure } from '../../../../../tests/support/helpers.js'
import { json5 } from '../../json5.js'

const read = (text) => toPlain(json5.parse(text, 'f'))
const oneOf = (...choices) => fc.constantFrom(...choices)
const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(''))
const run = (piece, maxLength) => fc.array(piece, { maxLength }).map((each) => each.join(''))

const gap = run(
  oneOf(...' \t\n\r\v\f\xa0\ufeff\u2003\u2028', '\r\n', '/* } */', '/**/', '// c\n', '//\u2029', '//\r'),
  2,
)
const ESCAPES = [...'bfnrtv0a/\\\'"\n\r\u2028é😀', '\r\n', 'x41', 'u00e9', 'ud83d'].map((each) => `\\${each}`)
const string = fc
  .tuple(oneOf('"', "'"), run(oneOf(...'a1 \té😀\x01\u2028,:', '//', ...ESCAPES), 4))
  .map(([quote, inside]) => quote + inside + quote)
const name = joined(oneOf(...'a$_éⅧ𐐀', '\\u0061', 'null'), run(oneOf(...'b1$\u0301\u200d‿', '\\u0031'), 3))
const number = joined(
  oneOf('', '+', '-'),
  oneOf('0', '12', '1.5', '.5', '5.', '5.e2', '1E-3', '0e+1', '0x0', '0XfF', '0x1e5', 'Infinity', 'NaN'),
)
const between = (open, item, close) =>
  fc
    .tuple(fc.array(joined(gap, item, gap), { maxLength: 3 }), oneOf('', ','), gap)
    .map(([items, comma, last]) => open + items.join() + (items.length ? comma : '') + last + close)
const { map } = fc.letrec((tie) => ({
  map: between('{', joined(fc.oneof(name, string), gap, oneOf(':'), gap, tie('value')), '}'),
  value: fc.oneof(
    { maxDepth: 3 },
    string,
    number,
    oneOf('true', 'false', 'null'),
    tie('map'),
    between('[', tie('value'), ']'),
  ),
}))
const damaged = fc
  .tuple(map, fc.nat(), fc.nat(2), oneOf('', ...'"\'\\/*,:{}[]01.+-exu \n#\0\x85'))
  .map(([text, place, cut, piece]) => {
    const at = 1 + (place % (text.length - 1))
    return text.slice(0, at) + piece + text.slice(at + cut)
  })

function outcome(parse, text) {
  try {
    return { data: parse(text) }
  } catch (error) {
    return { error }
  }
}

describe('beside the json5 package', () => {
  it.each([
    ['well-formed', map, 1500, 0],
    ['damaged', damaged, 300, 1000],
  ])('reads and refuses the same %s texts', (_, texts, leastRead, leastRefused) => {
    // It prints a warning for each line separator in a string.
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const count = { read: 0, refused: 0 }
    for (const text of fc.sample(texts, 2000)) {
      const ours = outcome(read, text)
      const theirs = outcome(JSON5.parse, text)
      if (['duplicate_key', 'overflow'].includes(ours.error?.code)) continue
      expect(ours.error?.code, JSON.stringify(text)).toBe(theirs.error && 'syntax')
      expect(ours.data, JSON.stringify(text)).toEqual(theirs.data)
      count[ours.error ? 'refused' : 'read']++
    }
    warn.mockRestore()
    expect(count.read).toBeGreaterThanOrEqual(leastRead)
    expect(count.refused).toBeGreaterThanOrEqual(leastRefused)
  })

  it('writes what the package reads back', () => {
    const data = fc.dictionary(awkward, fc.oneof(awkward, fc.double(), fc.array(awkward)), { noNullPrototype: true })
    fc.assert(fc.property(data, (each) => void expect(JSON5.parse(json5.stringify(fromPlain(each)))).toEqual(each)))
  })
})

it.each([
  ['9007199254740993', 9007199254740993n],
  ['+9007199254740993', 9007199254740993n],
  ['-0x20000000000001', -9007199254740993n],
])('keeps every digit of %s', (text, value) => expect(read(`{a: ${text}}`)).toEqual({ a: value }))

it.each([
  ["{a: 1,\n'\\x61': 2}", 'duplicate_key', 'line 1 and again on line 2'],
  ['{a: 1e999}', 'overflow', '(f:1:5)'],
  ['{a: hunter2}', 'syntax', '(f:1:5)'],
  ["{a: 'hunter2\n'}", 'syntax', 'never closed'],
  ['{max-age: 1}', 'syntax', 'needs quotes'],
  ['{a: 007}', 'syntax', '(f:1:5)'],
  ['[1]', 'root_not_map', '(f:1:1)'],
])('refuses %j', (text, code, words) => {
  const error = failure(() => read(text))
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)])
  expect(error.message).not.toContain('hunter2')
})

it.each([
  ["the value's own quotes", `{a: 'x', b: "y"}`, { a: `'"`, b: `'"` }, `{a: '\\'"', b: "'\\""}`],
  ['bare keys and single quotes', "{a: 'x'}", { b: 'y', 'c-d': 1 }, "{a: 'x', b: 'y', 'c-d': 1}"],
  ['bare keys and double quotes', '{"a-b": 1, c: "x"}', { d: 'y' }, '{"a-b": 1, c: "x", d: "y"}'],
  ['plain JSON', '{"a": 1}', { b: { c: 'y' } }, '{"a": 1, "b": {"c": "y"}}'],
  ['the nearest style', `{a: 'x', m: {"b": "y"}}`, { 'm.c': 'z' }, `{a: 'x', m: {"b": "y", "c": "z"}}`],
  ["the file's style in an empty map", '{"a": "x", "m": {}}', { 'm.c': 'z' }, '{"a": "x", "m": {"c": "z"}}'],
  ['tabs and trailing commas', '{\n\ta: 0xF, // c\n}', { b: [NaN] }, '{\n\ta: 0xF, // c\n\tb: [\n\t\tNaN\n\t],\n}'],
  ['the rest, when a continued string goes', "{\n  a: 'x\\\ny',\n  b: .5,\n}", { a: undefined }, '{\n  b: .5,\n}'],
])('an edit keeps %s', (_, text, changes, expected) => {
  const edits = Object.entries(changes).map(([key, value]) => ({ path: key.split('.'), value }))
  expect(json5.edit(text, edits)).toBe(expected)
})
