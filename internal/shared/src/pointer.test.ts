import { expect, it } from 'vitest'
import { pointedAt } from './pointer.js'

const ROOT = { $defs: { 'a/b': 1, 'a b': 2, '50%': 3 } }

it.each([
  ['#', ROOT],
  ['#/$defs/a~1b', 1],
  ['#/$defs/a%20b', 2],
  ['#/$defs/50%', 3],
  ['#/none/a', undefined],
  ['other.json#/$defs/a~1b', undefined],
  [undefined, undefined],
])('follows the reference %s', (reference, expected) => expect(pointedAt(ROOT, reference)).toBe(expected))
