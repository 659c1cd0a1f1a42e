import { toPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { yaml } from '../../yaml.js'

function read(text) {
  const warnings = []
  return { values: toPlain(yaml.parse(text, 'f', { warn: (issue) => warnings.push(issue) })), warnings }
}

describe('a tag with no value', () => {
  it.each([
    ['f: !!python/name:a.b\ng: 1\n', { f: null, g: 1 }, 'f'],
    ["f: !!python/name:a.b ''\n", { f: '' }, 'f'],
    ['f: !reset', { f: null }, 'f'],
    ['f: !reset # c\n', { f: null }, 'f'],
    ['f: !text |\ng: 1\n', { f: '', g: 1 }, 'f'],
    ['f:\n  - !reset\n  - 1\n', { f: [null, 1] }, 'f.0'],
    ['f: { a: !reset , b: 1 }\n', { f: { a: null, b: 1 } }, 'f.a'],
    ['f: &x !reset\ng: *x\n', { f: null, g: null }, 'f'],
  ])('loads with a warning: %j', (text, values, path) =>
    expect(read(text)).toMatchObject({ values, warnings: [{ code: 'unknown_tag', path }] }),
  )

  it('is not quoted, since it may be a password that lacks its quotes', () => {
    const [{ message }] = read('a: !hunter2').warnings
    expect(message).toContain('needs quotes')
    expect(message).not.toContain('hunter2')
  })

  it.each([
    ['f: !reset\ng: 1\n', 'f', 2, 'f: 2\ng: 1\n'],
    ['f: !reset # c\ng: 1\n', 'f', 2, 'f: 2 # c\ng: 1\n'],
    ['f: !reset\ng: 1\n', 'f.a', 2, 'f:\n  a: 2\ng: 1\n'],
    ['f: !reset\ng: 1\n', 'f', undefined, 'g: 1\n'],
    ['f: !reset\ng: 1\n', 'g', undefined, 'f: !reset\n'],
    ['f: !reset\n', 'g', 2, 'f: !reset\ng: 2\n'],
    ['f:\n  - !reset\n', 'f.1', 2, 'f:\n  - !reset\n  - 2\n'],
    ['f:\n  - !reset\n  - 1\n', 'f.0', undefined, 'f:\n  - 1\n'],
  ])('is edited in %j at %s', (text, key, value, saved) =>
    expect(yaml.edit(text, [{ path: key.split('.'), value }])).toBe(saved),
  )
})
