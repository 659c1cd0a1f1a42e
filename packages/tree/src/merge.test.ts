import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { isMap, layer, naiveMerge } from '../../../tests/support/model.js'
import { diff, fromPlain, merge, toPlain } from './index.js'

it('merges as the naive model does, in the same key order, and changes neither side', () => {
  fc.assert(
    fc.property(layer, layer, (a, b) => {
      const [lower, upper] = [fromPlain(a), fromPlain(b)]
      expect(JSON.stringify(toPlain(merge(lower, upper)))).toBe(JSON.stringify(naiveMerge(a, b)))
      expect([toPlain(lower), toPlain(upper)]).toEqual([a, b])
    }),
  )
})

it('shares a subtree that only one side has', () => {
  const lower = fromPlain({ big: { x: 1 }, n: 1 })
  expect(merge(lower, fromPlain({ n: 2 })).child('big')).toBe(lower.child('big'))
})

it.each([
  ['append', { a: [1] }, { a: [2] }, { a: [1, 2] }],
  ['replace', { a: { x: 1 } }, { a: { y: 2 } }, { a: { y: 2 } }],
])('follows the rule %s', (rule, a, b, result) => {
  expect(toPlain(merge(fromPlain(a), fromPlain(b), { rule: (path) => (path.length ? rule : undefined) }))).toEqual(
    result,
  )
})

it('diffs so that applying the differences gives the new leaves, and lists nothing that is equal', () => {
  const leaves = (value, path = '') =>
    isMap(value)
      ? Object.entries(value).flatMap(([key, child]) => leaves(child, `${path}/${key}`))
      : [`${path}=${JSON.stringify(value)}`]
  fc.assert(
    fc.property(layer, layer, (a, b) => {
      const tree = fromPlain(a)
      const differences = diff(fromPlain(a), fromPlain(b))
      expect(!differences.length).toBe(isDeepStrictEqual(a, b))
      for (const { path, before, after } of differences) {
        expect(before && toPlain(before)).not.toEqual(after && toPlain(after))
        if (after) tree.set(path, after)
        else tree.get(path.slice(0, -1)).deleteChild(path.at(-1))
      }
      expect(leaves(toPlain(tree)).length).toBe(leaves(b).length)
      expect(toPlain(tree)).toMatchObject(b)
    }),
  )
})

const patched = (patch) => toPlain(merge(fromPlain(['a']), fromPlain(patch).hint({ patch: true })))

it.each([
  [{ 0: 'x' }, ['x']],
  [{ 1: 'x' }, ['a', 'x']],
  [{ 1: 'x', 2: 'y' }, ['a', 'x', 'y']],
])('patches a list with %j', (patch, expected) => expect(patched(patch)).toEqual(expected))

it.each([
  [{ 2: 'x' }, 'index 2 leaves a gap; the next is 1'],
  [{ 1: 'x', 3: 'y' }, 'index 3 leaves a gap; the next is 2'],
])('refuses the gap in %j', (patch, message) => expect(() => patched(patch)).toThrow(message))
