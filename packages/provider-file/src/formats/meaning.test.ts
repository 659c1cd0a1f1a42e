import { describe, expect, it } from 'vitest'
import { WITH_NPM } from '../../../../tests/support/formats.js'
import { hclFormat } from '../hcl.js'
import { iniFormat } from '../ini.js'

const formats = { ...WITH_NPM, git: iniFormat({ dialect: 'git' }), hcl: hclFormat({ expressions: 'text' }) }
const DIFF = '[color "diff"]\n\t# mine\n\tmeta = red\n\told = blue\n'
const AUTO = '[color]\n\tdiff = auto\n'
const MERGE = 'd: &d\n  a: 1\np:\n  <<: *d\n'

function edit(name, text, changes) {
  const edits = Object.entries(changes).map(([key, value]) => ({ path: key.split('.'), value }))
  return formats[name].edit(text, edits)
}

describe('an edit keeps the meaning of the rest of the file', () => {
  it.each([
    ['git', 'a key named as a section', DIFF, { 'color.diff': 'auto' }, `${DIFF}\n${AUTO}`],
    ['git', 'a section named as a key', AUTO, { 'color.diff.meta': 'red' }, `${AUTO}\n[color "diff"]\n\tmeta = red\n`],
    ['git', 'deleting the key of the two', AUTO + DIFF, { 'color.diff': undefined }, `[color]\n${DIFF}`],
    ['ini', 'a section named as a key', 'h = 1\n', { 'h.x': 2, 'h.y': 3 }, 'h = 1\n\n[h]\nx = 2\ny = 3\n'],
    ['ini', 'a key named as a section', '[h]\nx = 2\n', { h: 1 }, 'h = 1\n\n[h]\nx = 2\n'],
    ['ini', 'both in one batch', '', { h: 1, 'h.x': 2 }, 'h = 1\n\n[h]\nx = 2\n'],
    ['ini', 'an empty section named as a key', 'h = 1\n[h]\n', { 'h.x': 2 }, 'h = 1\n[h]\nx = 2\n'],
    ['ini', 'deleting the key of the two', 'h = 1\n[h]\nx = 2\n', { h: undefined }, '[h]\nx = 2\n'],
    ['ini', 'one line over several', 'c =\n    x\n    y\nd = 1\n', { c: 'z' }, 'c = z\nd = 1\n'],
    ['ini', 'one of the old lines', 'c=\n  x\n  # note\n  y\n', { c: 'x' }, 'c=x\n  # note\n'],
    [
      'npm',
      'a registry key',
      'r=u\n',
      { '//npm.example.com/:_authToken': 'c' },
      'r=u\n//npm.example.com/:_authToken=c\n',
    ],
    ['npm', 'a scope with a dot', 'r=u\n', { '@a.b:registry': 'c' }, 'r=u\n@a.b:registry=c\n'],
    ['properties', 'a new item', 's[0].h=a\ns[1].h=b\n', { 's.2.h': 'c' }, 's[0].h=a\ns[1].h=b\ns[2].h=c\n'],
    ['properties', 'scalar items', 's[0]=a\n', { 's.0': 'b', 's.1': 'c' }, 's[0]=b\ns[1]=c\n'],
    ['properties', 'a list in a new item', 's[0].t[0]=a\n', { 's.1.t.0': 'b' }, 's[0].t[0]=a\ns[1].t[0]=b\n'],
    ['properties', 'a list with dots', 's.0=a\n', { 's.1': 'b' }, 's.0=a\ns.1=b\n'],
    ['hcl', 'an expression', 'r = var.x\n', { r: 'var.y' }, 'r = var.y\n'],
    ['hcl', 'a string', 'r = "var.x"\n', { r: 'var.y' }, 'r = "var.y"\n'],
    ['yaml', 'an ended document', '---\n# c\n...\n', { a: 1 }, '---\n# c\na: 1\n...\n'],
    ['yaml', 'deleting an override', `${MERGE}  a: 5\n  z: 1\n`, { 'p.a': undefined }, `${MERGE}  z: 1\n`],
    ['yaml', 'deleting the only override', `${MERGE}  a: 5\n`, { 'p.a': undefined }, MERGE],
    ['yaml', 'a comment in braces', 'm: {a: 1, # A\n  b: 2}\n', { 'm.a': undefined }, 'm: {\n  b: 2}\n'],
    ['json', 'a comment in braces', '{"a": 1, // A\n "b": 2 // B\n}', { a: undefined }, '{\n "b": 2 // B\n}'],
  ])('%s: %s', (name, _, text, changes, expected) => {
    expect(edit(name, text, changes)).toBe(expected)
  })

  it.each([
    ['hcl', 'text that is no expression', 'r = var.x\n', { r: '"a"' }],
    ['hcl', 'an open bracket', 'r = [var.x]\n', { r: ['f('] }],
    ['npm', 'a section that would lose a key', 'h=1\n', { 'h.x': 2 }],
    ['yaml', 'deleting what is only inherited', MERGE, { 'p.a': undefined }],
  ])('%s refuses %s', (name, _, text, changes) => {
    expect(() => edit(name, text, changes)).toThrow(expect.objectContaining({ code: 'edit_refused' }))
  })
})
