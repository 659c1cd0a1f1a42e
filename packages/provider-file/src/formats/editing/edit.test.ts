import { fromPlain, toPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { FORMATS } from '../../../../../tests/support/formats.js'
import { failure } from '../../../../../tests/support/helpers.js'
import { yamlFormat } from '../../yaml.js'
import { dotenvSyntax } from '../dotenv/syntax.js'
import { hclSyntax } from '../hcl/syntax.js'
import { iniSyntax } from '../ini/syntax.js'
import { jsonSyntax } from '../json/syntax.js'
import { propertiesSyntax } from '../properties/syntax.js'
import { tomlSyntax } from '../toml/syntax.js'
import { yamlSyntax } from '../yaml/syntax.js'
import { defineFormat } from './format.js'

const editsOf = (values) => Object.entries(values).map(([key, value]) => ({ path: key.split('.'), value }))
const gives = (kind, text, values, result) => expect(FORMATS[kind].edit(text, editsOf(values))).toBe(result)

describe('a key that is not named stays', () => {
  it.each([
    ['properties', 'l.a.web=1\nl.a.db=2\nz=3\n', { 'l.a': 0 }, 'l.a.web=1\nl.a.db=2\nl.a=0\nz=3\n'],
    ['properties', 'l=1\nl.a=2\nl.a.b=3\n', { 'l.a': undefined }, 'l=1\nl.a.b=3\n'],
    ['properties', 'l=1\nl.a.b=3\nl.ab=4\n', { 'l.a': undefined }, 'l=1\nl.ab=4\n'],
    ['dotenv', 'DB__HOST=h\n', { db: 'x' }, 'DB__HOST=h\nDB=x\n'],
    ['dotenv', 'DB=x\n', { 'db.host': 'h' }, 'DB=x\nDB__HOST=h\n'],
    ['dotenv', 'A__B__C=1\n', { 'a.bc': 2 }, 'A__B__C=1\nA__BC=2\n'],
    ['dotenv', 'AB=1\n', { 'a.b': 2 }, 'AB=1\nA__B=2\n'],
  ])('%s %j with %j', gives)
})

describe('an index means the item that had it before the batch', () => {
  it.each([
    ['yaml', 'h: [a, b, c]', { 'h.0': undefined, 'h.1': undefined }, 'h: [c]'],
    ['yaml', 'h: [a, b, c]', { 'h.1': undefined, 'h.0': undefined }, 'h: [c]'],
    ['yaml', 'h: [a, b, c]', { 'h.0': undefined, 'h.2': 'x', 'h.3': 'w', 'h.4': 'z' }, 'h: [b, x, w, z]'],
    ['yaml', 'h:\n- a # 1\n- a # 2\n', { 'h.0': undefined }, 'h:\n- a # 2\n'],
    ['ini', 'h[] = a\nh[] = b\nh[] = c\n', { 'h.0': undefined, 'h.1': undefined }, 'h[] = c\n'],
    ['hcl', 'r {\n  x = 1 # c\n}\n', { 'r.0.x': 2, 'r.1': { x: 3 } }, 'r {\n  x = 2 # c\n}\n\nr {\n  x = 3\n}\n'],
  ])('%s %j with %j', gives)

  it('refuses a gap', () => {
    expect(failure(() => FORMATS.yaml.edit('h: [a]', editsOf({ 'h.2': 'x' }))).code).toBe('index_gap')
  })
})

describe('the items of a list keep their text and comments', () => {
  const tables = '# A\n[[s]]\nn = 1\n\n# B\n[[s]]\nn = 0x2\n\n[t]\n'
  const blocks = '# A\nr {\n  n = 1\n}\n\n# B\nr {\n  n = 2 # two\n}\n'
  it.each([
    ['yaml', "l:\n  # A\n  - a # 1\n  # B\n  - 'b' # 2\n", { l: ['b'] }, "l:\n  # B\n  - 'b' # 2\n"],
    ['yaml', 'l:\n- a # 1\n- b # 2', { l: ['b', 'x', 'a'] }, 'l:\n- b # 2\n- x\n- a # 1'],
    ['yaml', 'l:\n- &x-y a # 1\n- # b-c\n  b\n', { l: ['b', 'a'] }, 'l:\n- # b-c\n  b\n- &x-y a # 1\n'],
    ['yaml', 'l: [!t a, b]\n', { l: ['b', 'a'] }, 'l: [b, !t a]\n'],
    ['yaml', 'l:\n- n: a\n- n: b # 2\n  p: 1\n', { l: [{ n: 'b', p: 2 }] }, 'l:\n- n: b # 2\n  p: 2\n'],
    ['json', '{"l": [\n  1, // A\n  2 // B\n]}', { l: [2, 1] }, '{"l": [\n  2, // B\n  1 // A\n]}'],
    ['json', '{"l": [/* A */ 1, 2 /* B */]}', { l: [2, 1, 3] }, '{"l": [2 /* B */, /* A */ 1, 3]}'],
    ['json', '{"l": [\n  /*\n   * A\n   */\n  1,\n  2\n]}', { l: [2] }, '{"l": [\n  2\n]}'],
    ['toml', 'l = [1, # A\n     2]\n', { l: [2, 1] }, 'l = [2,\n     1 # A\n     ]\n'],
    ['toml', tables, { s: [{ n: 2 }] }, '# B\n[[s]]\nn = 0x2\n\n[t]\n'],
    ['toml', tables, { s: [{ n: 1 }] }, '# A\n[[s]]\nn = 1\n\n[t]\n'],
    ['toml', tables, { s: [{ n: 0 }, { n: 1 }, { n: 2 }] }, `[[s]]\nn = 0\n\n${tables}`],
    ['toml', '#:schema s\n[[s]]\nn = 1\n[[s]]\nn = 2\n', { 's.0': undefined }, '#:schema s\n[[s]]\nn = 2\n'],
    ['hcl', blocks, { r: [{ n: 2 }] }, '# B\nr {\n  n = 2 # two\n}\n'],
    ['hcl', blocks, { r: [{ n: 2 }, { n: 1 }] }, '# B\nr {\n  n = 2 # two\n}\n\n# A\nr {\n  n = 1\n}\n'],
  ])('%s %j with %j', gives)
})

describe('a new key goes under a key that has dots', () => {
  it.each([
    ['json', '{"e.r": {"a": 1}}', { 'e.r.b': 2 }, '{"e.r": {"a": 1, "b": 2}}'],
    ['json', '{"e": {}, "e.r": {"a": 1}}', { 'e.r.b': 2 }, '{"e": {}, "e.r": {"a": 1, "b": 2}}'],
    ['yaml', 'x:\n  e.r:\n    a: 1\n', { 'x.e.r.b': 2 }, 'x:\n  e.r:\n    a: 1\n    b: 2\n'],
    ['toml', '["e.r"]\na = 1\n', { 'e.r.b': 2 }, '["e.r"]\na = 1\nb = 2\n'],
  ])('%s %j with %j', gives)
})

describe('a tag goes with the old value, and an anchor stays', () => {
  it.each([
    ['yaml', 'pw: !secret name # c\n', { pw: 'x' }, 'pw: x # c\n'],
    ['yaml', 'pw: &p !secret name\n', { pw: 'x' }, 'pw: &p x\n'],
    ['yaml', 'pw: !vault | # c\n  abc\n', { pw: 'x' }, 'pw: x # c\n'],
    ['yaml', 'l: [!t a, !t b]\n', { 'l.0': 'x' }, 'l: [x, !t b]\n'],
    ['yaml', 'l:\n- !my-tag a\n', { 'l.0': 'x' }, 'l:\n- x\n'],
    ['yaml', 'a: !t\n  k: 1\n', { a: 2 }, 'a: 2\n'],
  ])('%s %j with %j', gives)
})

describe('an edit looks as a person would have typed it', () => {
  it.each([
    ['dotenv', 'A="x"\n', { a: 'C:\\dir', b: 'say "hi"' }, `A='C:\\dir'\nB='say "hi"'\n`],
    ['dotenv', 'A="x\n  y" # c\n', { a: 'x\n  z' }, 'A="x\n  z" # c\n'],
    ['dotenv', 'export A=1\n', { b: 2 }, 'export A=1\nexport B=2\n'],
    ['properties', 'a   = 1\n', { b: 2 }, 'a   = 1\nb = 2\n'],
    ['toml', 'a=1\n', { b: 2, 't.c': 3 }, 'a=1\nb=2\n\n[t]\nc=3\n'],
    ['toml', '', { 't.c': 3, a: 1, b: 2, 'u.d': 4 }, 'a = 1\nb = 2\n\n[t]\nc = 3\n\n[u]\nd = 4\n'],
    ['toml', '[t]\n# about c\nc = 3\n[u]\n', { t: undefined }, '[u]\n'],
    ['hcl', 'a=1\n', { b: 2 }, 'a=1\nb=2\n'],
    ['yaml', 'a:\n  # about b\n  b: 1 # c\nz: 1\n', { 'a.b': undefined }, 'a: {}\nz: 1\n'],
    ['yaml', 'a:\n    b: 1\n', { 'c.d': 2 }, 'a:\n    b: 1\nc:\n    d: 2\n'],
    ['yaml', 'l:\n- a: 1 # c\n  b: 2\n', { 'l.0.a': undefined }, 'l:\n- b: 2\n'],
  ])('%s %j with %j', gives)
})

describe('YAML anchors', () => {
  const text = 'base: &b { n: 1 }\ndev: { <<: *b }\ncopy: *b\nown: { <<: *b, n: 5 }\n'
  const following = yamlFormat({ anchors: 'follow' })

  it.each([
    [{ 'base.n': 2 }, /^base\.n: dev\.n, copy\.n would change too, through the anchor &b; .*anchors: 'follow'/],
    [{ z: 1, 'base.m': 2 }, /^base\.m: dev\.m, copy\.m, own\.m would change too, through the anchor &b/],
    [{ base: undefined }, /^base: the anchor &b is still used by dev\.n, copy/],
    [{ 'copy.n': 2 }, /^copy\.n: this key comes from the anchor &b; save it there, or save copy whole/],
    [{ 'dev.n': undefined }, /^dev\.n: this key comes from the anchor &b/],
  ])('are named when %j is refused', (values, message) => {
    const [issue] = failure(() => FORMATS.yaml.edit(text, editsOf(values))).issues
    expect([issue.code, issue.message]).toEqual(['edit_refused', expect.stringMatching(message)])
  })

  it.each([
    [text, { 'base.n': 2 }, text.replace('n: 1', 'n: 2')],
    [text, { 'base.n': 2, 'dev.n': 1 }, text.replace('n: 1', 'n: 2').replace('*b }', '*b, "n": 1 }')],
    ['a: &x 1\nb: *x\n', { 'a.k': 2 }, 'a: &x\n  k: 2\nb: *x\n'],
    ['a: &x\n  k: 1\nb: *x\n', { 'a.k': undefined }, 'a: &x {}\nb: *x\n'],
    ['a: &x [1, 2]\nb: *x\n', { a: [2, 3] }, 'a: &x [2, 3]\nb: *x\n'],
  ])('are followed on request in %j with %j', (before, values, after) => {
    expect(following.edit(before, editsOf(values))).toBe(after)
  })

  it('need no option if the batch names every key that changes', () => {
    gives('yaml', 'a: &x 1\nb: *x\n', { a: 2, b: 1 }, 'a: &x 2\nb: 1\n')
  })

  it('are not mistaken for the maps of merged documents', () => {
    const format = yamlFormat({ document: 'merge' })
    const result = format.edit('a: {x: "*"}\n---\na: {y: 2}\n', editsOf({ 'a.x': 3 }))
    expect(toPlain(format.parse(result, 'f'))).toEqual({ a: { x: 3, y: 2 } })
  })
})

describe.each([jsonSyntax, yamlSyntax({}), tomlSyntax, hclSyntax, iniSyntax({}), propertiesSyntax, dotenvSyntax({})])(
  'the parses of a large batch in $name',
  (syntax) => {
    const named = (count, name, value) =>
      Object.fromEntries(Array.from({ length: count }, (_, index) => [name(index), value]))
    const section = named(25, (index) => `k${index}`, 'old')
    const data = named(100, (index) => `s${index}`, section)
    const text = defineFormat(syntax).stringify(fromPlain(data))
    const changed = named(100, (index) => `s${index}.k1`, 'new')
    const added = named(100, (index) => `s${index}.fresh`, 'new')
    const deleted = named(100, (index) => `s${index % 5}.k${5 + Math.floor(index / 5)}`, undefined)

    // One key takes two parses: one of the text, and one of the result.
    it.each([
      ['changed keys', 2, changed],
      ['a new key in each section', 2, added],
      ['new keys in one section', 3, named(100, (index) => `s0.n${index}`, 'new')],
      ['new sections', 3, named(100, (index) => `n${index}.k`, 'new')],
      ['deleted keys', 2, deleted],
      ['all three kinds', 3, { ...changed, ...added, ...deleted }],
    ])('for %s are at most %i', (_, most, values) => {
      let parses = 0
      const read = (doc) => {
        parses++
        return syntax.read(doc)
      }
      const format = defineFormat({ ...syntax, read })
      const result = format.edit(text, editsOf(values))
      expect(parses).toBeLessThanOrEqual(most)
      const root = format.parse(result, 'f')
      expect(Object.keys(values).map((key) => root.getValue(key))).toEqual(Object.values(values))
    })
  },
)

it('marks a single-quoted .env value as literal', () => {
  const root = FORMATS.dotenv.parse(`A='x'\nB="x"\nC=x\n`, 'f')
  expect(root.children().map(({ hints }) => hints.literal)).toEqual([true, undefined, undefined])
})
