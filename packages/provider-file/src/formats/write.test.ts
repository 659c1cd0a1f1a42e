import { parse as hcl2json } from '@cdktn/hcl2json'
import { fromPlain, toPlain } from '@varve/tree'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { asText, awkward, FIXTURE, FORMATS, parse, TEXTUAL, WITH_NPM } from '../../../../tests/support/formats.js'
import { failure } from '../../../../tests/support/helpers.js'

const scalar = fc.oneof(awkward, fc.integer(), fc.boolean(), fc.constantFrom(0.5, 1e-7, 1e21, 2n ** 60n))
const treeOf = (key, leaf) =>
  fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, leaf, tie('map'), fc.array(tie('value'), { maxLength: 3 })),
    map: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  }))
/** No way to write some of these is read alike by `dotenv`. */
const mayNotFitDotenv = (text) => /["\\]/.test(text) && /['\r]|\\$/.test(text)
const name = fc.constantFrom('a', 'b', 'c_d')

const WITH_HCL2JSON = { timeout: 120_000 }

/** Our reader takes more than HCL's own parser does, so reading a text back does not show that it is valid. */
async function checkWithHcl2json(kind, texts) {
  if (kind !== 'hcl') return
  for (const text of texts) await expect(hcl2json('f.hcl', text), text).resolves.toBeDefined()
}

describe.each(Object.entries(WITH_NPM))('%s', (kind, format) => {
  const normal = TEXTUAL.includes(kind) ? asText : (value) => value

  it('reads back what it writes, or refuses and names the key', WITH_HCL2JSON, async () => {
    const written = new Set()
    fc.assert(
      fc.property(treeOf(fc.oneof(name, awkward), fc.oneof(scalar, fc.constantFrom(null, Number.NaN))).map, (data) => {
        let text = ''
        try {
          text = format.stringify(fromPlain(data))
        } catch (error) {
          expect(error.code).toBe('unrepresentable')
          if (!('' in data)) expect(error.issues[0].path).toBeTruthy()
          return
        }
        expect(normal(parse(kind, text))).toEqual(normal(data))
        written.add(text)
      }),
    )
    await checkWithHcl2json(kind, written)
  })

  it('refuses no ordinary data', () => {
    const section = fc.dictionary(name, fc.oneof(fc.integer(), fc.stringMatching(/^[\w #;=:/]*$/)), { minKeys: 1 })
    const ordinary = TEXTUAL.includes(kind) ? fc.dictionary(name, section) : treeOf(name, scalar).map
    fc.assert(
      fc.property(
        ordinary,
        (data) => void expect(normal(parse(kind, format.stringify(fromPlain(data))))).toEqual(normal(data)),
      ),
    )
  })

  it('gives values or a ConfigError for damaged input', () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(8), awkward), { minLength: 1, maxLength: 4 })
    fc.assert(
      fc.property(damage, (changes) => {
        const text = changes.reduce((soFar, [seed, length, junk]) => {
          const at = seed % (soFar.length + 1)
          return soFar.slice(0, at) + junk + soFar.slice(at + length)
        }, FIXTURE[kind] ?? FIXTURE.ini)
        try {
          expect(format.parse(text, 'f').kind).toBe('map')
        } catch (error) {
          expect(error.name).toBe('ConfigError')
          expect(error.issues[0].origin.range.start.line).toBeGreaterThan(0)
        }
      }),
      { numRuns: fc.readConfigureGlobal().numRuns * 4 },
    )
  })
})

it.each([
  ['toml', { a: { ok: 1, b: null } }, 'a.b'],
  ['json', { a: Number.POSITIVE_INFINITY }, 'a'],
  ['ini', { a: [[1]] }, 'a'],
  ['dotenv', { a: { camelCase: 1 } }, 'a.camelCase'],
  ['properties', { list: [1] }, 'list'],
  ['hcl', { 'a b': 1 }, 'a b'],
  ['yaml', { a: new Set() }, 'a'],
])('%s names the key that it cannot hold', (kind, data, path) => {
  expect(failure(() => FORMATS[kind].stringify(fromPlain(data))).issues[0]).toMatchObject({
    code: 'unrepresentable',
    path,
  })
})

describe.each(Object.entries(FORMATS))('editing %s', (kind, format) => {
  const textual = TEXTUAL.includes(kind)
  const pruned = (value) => {
    if (!value || typeof value !== 'object' || Array.isArray(value)) return textual ? asText(value) : value
    const entries = Object.entries(value).map(([key, child]) => [key, pruned(child)])
    return Object.fromEntries(
      entries.filter(([, child]) => Array.isArray(child) || typeof child !== 'object' || Object.keys(child).length),
    )
  }

  it('makes random edits with the expected values, and loses no comment of another key', WITH_HCL2JSON, async () => {
    const written = new Set()
    const leaves = [
      'title',
      'fresh',
      'http.port',
      'http.secure',
      'http.fresh',
      'http.tls.mode',
      'http.tls.fresh',
      'db.zip',
      'db.ratio',
      'db.more.deep',
      'other.a',
      'other.b.c',
    ]
    const value =
      kind === 'ini'
        ? fc.oneof(
            fc.integer(),
            fc.constantFrom('a ; b', ' x', 'l1\nl2', '', '#f', '"q"'),
            fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
          )
        : textual
          ? scalar.filter((each) => kind !== 'dotenv' || !mayNotFitDotenv(each))
          : treeOf(name, scalar).value
    const edit = fc.oneof(
      { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...leaves), value) },
      {
        weight: 2,
        arbitrary: fc.tuple(fc.constantFrom(...leaves, 'http', 'http.tls', 'db', 'other'), fc.constant(undefined)),
      },
    )
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 8 }), fc.boolean(), (edits, crlf) => {
        const original = crlf ? FIXTURE[kind].replaceAll('\n', '\r\n') : FIXTURE[kind]
        const model = format.parse(original, 'f')
        let text = original
        for (const [key, data] of edits) {
          const path = key.split('.')
          text = format.edit(text, [{ path, value: data }])
          written.add(text)
          if (data === undefined) model.get(path.slice(0, -1))?.deleteChild(path.at(-1))
          else model.set(path, fromPlain(data))
          expect(pruned(parse(kind, text))).toEqual(pruned(toPlain(model)))
        }
        for (const [comment, owner = ''] of original.matchAll(/top|(?:about|beside) ([\w.]+)/g)) {
          if (
            !edits.some(
              ([key, data]) => (data === undefined || Array.isArray(data)) && `${owner}.`.startsWith(`${key}.`),
            )
          )
            expect(text).toContain(comment)
        }
        expect(text).not.toMatch(crlf ? /(?<!\r)\n/ : /\r/)
      }),
    )
    await checkWithHcl2json(kind, written)
  })

  it('gives any string back as that string, and never adds a key', WITH_HCL2JSON, async () => {
    const written = new Set()
    fc.assert(
      fc.property(
        fc.oneof(awkward, fc.string({ unit: 'binary' })),
        fc.constantFrom('title', 'db.zip', 'http.tls.mode', 'db.fresh'),
        (value, key) => {
          const path = key.split('.')
          let text = ''
          try {
            text = format.edit(FIXTURE[kind], [{ path, value }])
          } catch (error) {
            // INI has no escapes, and no text file holds a zero byte.
            const isExcused = kind === 'ini' || value.includes('\0') || (kind === 'dotenv' && mayNotFitDotenv(value))
            expect([error.code, isExcused]).toEqual(['edit_refused', true])
            return
          }
          expect(parse(kind, text)).toEqual(toPlain(format.parse(FIXTURE[kind], 'f').set(path, value)))
          written.add(text)
        },
      ),
    )
    await checkWithHcl2json(kind, written)
  })
})

it.each([
  ['json', '', 'a.b', 1, '{\n  "a": {\n    "b": 1\n  }\n}\n'],
  ['json', '{\n\t"a": 1 // c\n}', 'b', [1], '{\n\t"a": 1, // c\n\t"b": [\n\t\t1\n\t]\n}'],
  ['json', '{\n  "a": 1, // c\n  "b": 2 // own\n}', 'b', undefined, '{\n  "a": 1 // c\n}'],
  ['json', '{"a": 1, "b": 2}', 'b', undefined, '{"a": 1}'],
  ['json', '{"a": [1, /* c */ 2]}', 'a', [1, 3, 4], '{"a": [1, /* c */ 3, 4]}'],
  ['yaml', 'a: 007\nb:   # c\n', 'b', 'yes', 'a: 007\nb: "yes"   # c\n'],
  ['yaml', "a: 'x'\n", 'a', "it's", "a: 'it''s'\n"],
  ['yaml', 'a: | # c\n    x\nb: 1\n', 'a', 'y\nz\n', 'a: | # c\n    y\n    z\nb: 1\n'],
  ['yaml', 'a: 1 # c\n', 'a.b', 2, 'a: # c\n  b: 2\n'],
  ['yaml', 'a: # c\n  b: 1\n', 'a.b', undefined, 'a: {} # c\n'],
  ['yaml', 'a:\n- x # c\n- y\n', 'a', ['x', 'z', { k: 1 }], 'a:\n- x # c\n- z\n- k: 1\n'],
  ['yaml', 'a:\n  - k: 1\n    m: 2\n  - k: 3\n', 'a.0', undefined, 'a:\n  - k: 3\n'],
  ['yaml', 'a: &x {k: 1}\nb:\n  <<: *x\n', 'b.k', 2, 'a: &x {k: 1}\nb:\n  <<: *x\n  k: 2\n'],
  ['yaml', 'a: &x 1\nb: *x\n', 'b', 2, 'a: &x 1\nb: 2\n'],
  ['yaml', 'a: |\n  x\nb: 1\n  # note\nc: 2\n', 'b', undefined, 'a: |\n  x\n# note\nc: 2\n'],
  ['yaml', 'a: |+\n  x\nb: 1\n\nc: 2\n', 'b', undefined, 'a: |+\n  x\nc: 2\n'],
  ['yaml', 'a: !!str 1\n', 'a', 2, 'a: 2\n'],
  ['toml', '# c\n[t]\nx = 1\n', 'a', 1, 'a = 1\n\n# c\n[t]\nx = 1\n'],
  ['toml', '[[s]]\nx = 1\n[[s]]\nx = 2\n', 's.0.y', 3, '[[s]]\nx = 1\ny = 3\n[[s]]\nx = 2\n'],
  ['toml', '[[s]]\nx = 1\n', 's.1', { x: 2 }, '[[s]]\nx = 1\n\n[[s]]\nx = 2\n'],
  ['toml', 'a = { b.c = 1, d = 2 }\n', 'a.b.e', 3, 'a = { b.c = 1, d = 2, b.e = 3 }\n'],
  ['toml', 'f = 1.5\n', 'f', 2, 'f = 2.0\n'],
  ['toml', 'd = 2026-01-01\n', 'd', '2027-02-03', 'd = 2027-02-03\n'],
  ['ini', 'a = 1\na = 2\nb = 3\n', 'a', undefined, 'b = 3\n'],
  ['ini', '[s]\nquick\n', 's.quick', false, '[s]\nquick = false\n'],
  ['npm', '; c\na=1 ; d\n[s]\nk=v\n', 'a', 'x;y', '; c\na=x\\;y ; d\n[s]\nk=v\n'],
  ['npm', 'a=1\n[s]\nk=v\n', 's.n', 2, 'a=1\n[s]\nk=v\nn=2\n'],
  ['dotenv', 'DB_MAX_AGE=1\n', 'db.maxAge', 2, 'DB_MAX_AGE=2\n'],
  ['dotenv', 'A=1', 'db.maxAge', 'a b', "A=1\nDB__MAX_AGE='a b'\n"],
  ['properties', 'log=on\n', 'log.path', 'é', 'log=on\nlog.path=\\u00e9\n'],
  ['properties', 'log=on\nlog.path=x\n', 'log', undefined, 'log.path=x\n'],
  ['hcl', 's "a" {\n  x = 1\n}\n', 's.b.y', 2, 's "a" {\n  x = 1\n}\n\ns "b" {\n  y = 2\n}\n'],
  ['hcl', 's { x = 1 }\n', 's.y', 2, 's {\n  x = 1\n  y = 2\n}\n'],
])('edits %s %j at %s', (kind, text, key, value, result) =>
  expect(WITH_NPM[kind].edit(text, [{ path: key.split('.'), value }])).toBe(result),
)

it.each([
  ['yaml', 'a: &x {k: 1}\nb: *x\n', 'a.k', 2],
  ['yaml', 'a: &x {k: 1}\nb: *x\n', 'b.k', 2],
  ['yaml', 'a: &x 1\nb: *x\n', 'a', undefined],
  ['toml', 'a = 1\n', 'a', null],
  ['ini', 'a = 1\n', 'a', 'x\n; y'],
  ['ini', 'a = 1\n', 'b = 1\nc', 'x'],
  ['dotenv', 'A=1\n', 'a', ['x']],
  ['json', '{}', 'a', Number.NaN],
])('refuses to edit %s %j at %j', (kind, text, key, value) => {
  expect(failure(() => FORMATS[kind].edit(text, [{ path: key.split('.'), value }])).issues[0]).toMatchObject({
    code: 'edit_refused',
    path: key,
  })
})
