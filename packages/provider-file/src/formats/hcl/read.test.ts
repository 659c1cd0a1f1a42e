import { toPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { failure } from '../../../../../tests/support/helpers.js'
import { hcl, hclFormat } from '../../hcl.js'

describe('HCL 1', () => {
  it.each([
    ['commas between items', 'a = 1,\nb { c = 1, d = 2, },\n', { a: 1, b: { c: 1, d: 2 } }],
    ['items on one line', 'a { b = 1 c = "x" } d = { e = 1 f = 2 }', { a: { b: 1, c: 'x' }, d: { e: 1, f: 2 } }],
    ['a brace or value on the next line', 'a "b" # c\n{\n}\nd =\n[1]', { a: { b: {} }, d: [1] }],
    ['blocks in an object', 'o = { a "b" { c = 1 }\n r {}, r {} }', { o: { a: { b: { c: 1 } }, r: [{}, {}] } }],
    ['dots in names', 'o = { a.b = 1 }\nc.d = 2', { o: { 'a.b': 1 }, 'c.d': 2 }],
    ['more numbers', 'a = [0x1F, .5]', { a: [31, 0.5] }],
    ['more escapes', 'a = "\\x41\\101\\a\\v"', { a: 'AA\x07\v' }],
  ])('reads %s', (_, text, values) => expect(toPlain(hcl.parse(text, 'f'))).toEqual(values))

  it.each(['a =\nb = 1', 'a = 10s\nb {}', 'stray\nb {}', 'a b = 1', 'a = 1,,', 'a = [1 2]', 'a = "\\xff"'])(
    'refuses %j',
    (text) => expect(failure(() => hcl.parse(text, 'f')).code).toBe('syntax'),
  )

  it.each([
    ['b {\n  c = 1,\n  d = 2\n}\n', 'b.c', undefined, 'b {\n  d = 2\n}\n'],
    ['b { c = 1, d = 2 }\n', 'b.d', 3, 'b { c = 1, d = 3 }\n'],
    ['o = {\n  a {\n    c = 1\n  }\n}\n', 'o.a.d', 2, 'o = {\n  a {\n    c = 1\n    d = 2\n  }\n}\n'],
  ])('edits %j', (text, key, value, saved) => expect(hcl.edit(text, [{ path: key.split('.'), value }])).toBe(saved))
})

describe('expressions as text', () => {
  const format = hclFormat({ expressions: 'text' })
  const TEMPLATES = ['${node.class}', 'a ${meta["x}"]} b', '$${a}', '%{ if a }b%{ endif }']

  it.each([
    ...TEMPLATES.map((text) => [`"${text}"`, text]),
    ['<<E\n${a} $${b}\nE', '${a} $${b}\n'],
    ['[var.a, 1]', ['var.a', 1]],
    ...['var.a', 'f("a,", [\n1])', '1 + 2', 'a < b ? "x" : "y"', '[for x in y : x]'].map((text) => [
      `${text} # c`,
      text,
    ]),
  ])('reads %s', (written, a) => expect(toPlain(format.parse(`a = ${written}\nb = 1`, 'f'))).toEqual({ a, b: 1 }))

  it.each(['${node.class}', 'a ${meta["x"]} b', '$${a}'])('saves %s as it is given', (value) =>
    expect(format.edit('a = "${x}"\n', [{ path: ['a'], value }])).toBe(`a = "${value}"\n`),
  )

  it.each([
    ['a = "${b', 'syntax'],
    ['a = f(]', 'syntax'],
    [`a = ${'"${'.repeat(50_000)}`, 'limit_exceeded'],
  ])('refuses an open bracket: %#', (text, code) => expect(failure(() => format.parse(text, 'f')).code).toBe(code))
})
