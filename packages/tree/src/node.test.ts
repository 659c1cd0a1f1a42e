import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { failure } from '../../../tests/support/helpers.js'
import {
  ConfigError,
  ConfigNode,
  fromPlain,
  keysOf,
  nest,
  printable,
  redactUrls,
  splitPath,
  textSource,
  toPlain,
} from './index.js'

describe('paths', () => {
  const tree = fromPlain({ 'a.b': { c: 1 }, a: { b: { c: 2, d: 3 }, 'b.e': 4 }, list: ['x', 'y'] })

  it.each([
    ['the longest literal key wins', 'a.b.c', 1],
    ['nesting is tried when the literal key leads nowhere', 'a.b.d', 3],
    ['a literal key may be deeper', 'a.b.e', 4],
    ['an array path is exact', ['a', 'b', 'c'], 2],
    ['an index reads an item', ['list', 1], 'y'],
    ['an index has one spelling', 'list.01', undefined],
    ['nothing is inherited', 'list.length', undefined],
  ])('%s', (_, path, value) => expect(tree.getValue(path)).toBe(value))

  it('round-trips through set and get, and through joining and splitting', () => {
    const key = fc.string({ minLength: 1 }).filter((each) => each !== '__proto__')
    fc.assert(
      fc.property(fc.array(key, { minLength: 1, maxLength: 6 }), fc.constantFrom('.', '::', '/'), (path, delimiter) => {
        const root = new ConfigNode().set(path, 7)
        expect(root.getValue(path)).toBe(7)
        expect(keysOf(root, path.join(delimiter), delimiter)).toEqual(path)
        if (!path.some((each) => each.includes(delimiter[0])))
          expect(splitPath(path.join(delimiter), delimiter)).toEqual(path)
      }),
    )
  })
})

describe('plain data', () => {
  it('keeps {}, [] and null apart, and numeric keys make no array', () => {
    const data = { a: {}, b: [], c: null, d: { 0: 'x' }, constructor: 1 }
    expect(toPlain(fromPlain(data))).toStrictEqual(data)
  })

  it('refuses __proto__ and a cycle', () => {
    const cycle = {}
    cycle.self = cycle
    expect(failure(() => fromPlain(JSON.parse('{"a":{"__proto__":1}}'))).code).toBe('forbidden_key')
    expect(failure(() => new ConfigNode().set('__proto__.x', 1)).code).toBe('forbidden_key')
    expect(failure(() => fromPlain(cycle)).message).toContain('depth limit of 100')
  })

  it('keeps a key that is also a prefix readable, in either order', () => {
    const entries = [
      [['log', 'path'], fromPlain('x')],
      [['log'], fromPlain('on')],
    ]
    for (const order of [entries, entries.toReversed()])
      expect(toPlain(nest(order))).toEqual({ log: 'on', 'log.path': 'x' })
  })
})

it('turns offsets into lines and columns for any line end', () => {
  const { locate } = textSource('f', 'ab\r\ncd\ne')
  expect([0, 4, 5, 7].map((at) => Object.values(locate(at)).join(':'))).toEqual(['1:1', '2:1', '2:2', '3:1'])
})

it.each([
  ['postgres://u:p@h/db', 'postgres://u:[redacted]@h/db'],
  ['redis://:p/a#s@s@h', 'redis://:[redacted]@h'],
  ['a://u:1@h,b://v:2@i', 'a://u:[redacted]@h,b://v:[redacted]@i'],
  ['jdbc:mysql://h/db?user=u&password=p&x=1', 'jdbc:mysql://h/db?user=u&password=[redacted]&x=1'],
  ['password=p host=h', 'password=[redacted] host=h'],
  ['https://host:8080/@user', 'https://host:8080/@user'],
  ['http://[::1]:80/a@b', 'http://[::1]:80/a@b'],
  ['//app:pw@db1/x', '//app:[redacted]@db1/x'],
])('shows the URL %s as %s', (url, shown) => expect(redactUrls(url)).toBe(shown))

it('escapes controls and cuts long text', () => {
  expect(printable('a\n\x1b[31m\u202e')).toBe('a\\u000a\\u001b[31m\\u202e')
  expect(printable('x'.repeat(500))).toBe(`${'x'.repeat(80)}…`)
})

it('recognises the ConfigError of another copy', () => {
  expect(Object.assign(new Error(), { name: 'ConfigError', issues: [] }) instanceof ConfigError).toBe(true)
  expect(new Error() instanceof ConfigError).toBe(false)
})
