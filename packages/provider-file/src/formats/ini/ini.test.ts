import { toPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { failure } from '../../../../../tests/support/helpers.js'
import { iniFormat } from '../../ini.js'

function read(text, dialect) {
  const warnings = []
  const root = iniFormat({ dialect }).parse(text, 'f', { warn: ({ code }) => warnings.push(code) })
  return { values: toPlain(root), warnings }
}

const edit = (text, key, value, dialect) => iniFormat({ dialect }).edit(text, [{ path: key.split('.'), value }])

describe('the default dialect', () => {
  it.each([
    ['a tab, then spaces', '\ta = 1\n\n; c\n   max size = 2', { a: '1', 'max size': '2' }],
    ['a tab, then spaces on the next line', '\ta = 1\n    b = 2\n  [s]', { a: '1', b: '2', s: {} }],
    ['a deeper key in a new paragraph', 'a = 1\n\n# c\n  b = 2', { a: '1', b: '2' }],
    ['paragraphs in a value', 'env =\n  A=\n\n  # c\n  more', { env: 'A=\n\nmore' }],
    ['conditions in a list, as in tox.ini', 'deps =\n  py3: mock', { deps: 'py3: mock' }],
    ['colons in a list', 'l:\n  http://h\n  C:\\x\n  Topic :: Web', { l: 'http://h\nC:\\x\nTopic :: Web' }],
    ['a colon in a key', 'acme:size = 3\nfruit:model=x', { 'acme:size': '3', 'fruit:model': 'x' }],
    ['a spaced colon in a key', 'idmap config * : backend = tdb', { 'idmap config * : backend': 'tdb' }],
    [
      'an = in a value',
      'a: b = c\nu:http://h?x=1\nj:-Dx=y\nd:h=1',
      { a: 'b = c', u: 'http://h?x=1', j: '-Dx=y', d: 'h=1' },
    ],
    ['quotes inside a value', 'a = sh -c "a ; b" ; c\nb = x=\'1 # 2\'', { a: 'sh -c "a ; b"', b: "x='1 # 2'" }],
    ['an = in an item', 'l[]:x=1', { l: ['x=1'] }],
    ['an escaped quote', 'a = say "\\" ; b"', { a: 'say "\\" ; b"' }],
    ['apostrophes and inches', "a = it's ; that's\nb = 5\" ; or 6\"\nc = 'em ; it's", { a: "it's", b: '5"', c: "'em" }],
    [
      'a value, then its namesake',
      'home = 1\n[home]\nx = 2\n[home.y]\nz = 3',
      { home: '1', 'home.x': '2', 'home.y.z': '3' },
    ],
    [
      'a section, then its namesake',
      '[a.b]\nx = 1\n[a]\nb = 2\n[a.b]\ny = 3',
      { a: { b: '2', 'b.x': '1', 'b.y': '3' } },
    ],
    ['empty parts in a header', '[.hidden]\n[a..b]\n[c.]', { '.hidden': {}, 'a..b': {}, 'c.': {} }],
    ['brackets in a header', '[*.[ch]]\nx = 1', { '*.[ch]': { x: '1' } }],
  ])('reads %s', (_, text, values) => expect(read(text)).toEqual({ values, warnings: [] }))

  it.each([
    ['!includedir /x\n!include C:\\y.cnf', {}, ['include_ignored', 'include_ignored']],
    ['a = 1\n  max size = 2', { a: '1\nmax size = 2' }, ['continued_value']],
    ['server:\n  port: 53', { server: 'port: 53' }, ['continued_value']],
    ['server:\n\tport:53\n\ttls:', { server: 'port:53\ntls:' }, ['continued_value', 'continued_value']],
    ['server:\n  port = 53', { server: 'port = 53' }, ['continued_value']],
    ['hosts:\n  - a', { hosts: '- a' }, ['continued_value']],
    ['a: 1\n  b: 2', { a: '1\nb: 2' }, ['continued_value']],
    ['\ta = 1\n  more', { a: '1\nmore' }, ['continued_value']],
  ])('warns about %j', (text, values, warnings) => expect(read(text)).toEqual({ values, warnings }))

  const LIST = 'k =\n\tone ; 1\n\t# about two\n\ttwo ; 2\n\tthree\nz = 1\n'
  it.each([
    ['a key above a less indented one', '\ta = 1\n\n; c\n   b c = 2\n', 'a', 5, '\ta = 5\n\n; c\n   b c = 2\n'],
    ['one changed line', LIST, 'k', 'one\n2\nthree', LIST.replace('\ttwo', '\t2')],
    ['a removed first line', LIST, 'k', 'two\nthree', LIST.replace('\tone ; 1\n', '')],
    ['a removed last line', LIST, 'k', 'one\ntwo', LIST.replace('\tthree\n', '')],
    [
      'added lines',
      LIST,
      'k',
      '0\none\ntwo\nthree\n\n4',
      LIST.replace('one', '0\n\tone').replace('three', 'three\n\n\t4'),
    ],
    ['a second line', 'k = a ; c\n', 'k', 'a\nb', 'k = a ; c\n    b\n'],
    ["the removal of the key's own line", 'k = a ; 1\n  b ; 2\n', 'k', 'b', 'k =\n  b ; 2\n'],
    ['a key among a=b', '[s]\na=b\n', 's.k', 'v', '[s]\na=b\nk=v\n'],
    ['a key among a: b', 'a: b\n', 'k', 'v', 'a: b\nk: v\n'],
    ['a key among aligned ones', 'a     = b\n', 'k', 'v', 'a     = b\nk = v\n'],
    ['a section among a=b', '[s]\n  a=b\n', 't.k', 'v', '[s]\n  a=b\n\n[t]\n  k=v\n'],
    ['a bare key among a=b', 'a=b\nquick\n', 'quick', false, 'a=b\nquick=false\n'],
    ['a value that would read as a key', 'a:b\n', 'a', 'x = y', 'a:"x = y"\n'],
    ['a key of a hidden section', 'h = 1\n[h]\nx = 2\n', 'h.x', 3, 'h = 1\n[h]\nx = 3\n'],
    ['a new key of a hidden section', 'h = 1\n[h]\nx = 2\n', 'h.y', 3, 'h = 1\n[h]\nx = 2\ny = 3\n'],
    ['the value that hides a section', 'h = 1\n[h]\nx = 2\n', 'h', 3, 'h = 3\n[h]\nx = 2\n'],
  ])('saves %s', (_, text, key, value, saved) => expect(edit(text, key, value)).toBe(saved))
})

// The rules are those of systemd.syntax(7).
describe('the systemd dialect', () => {
  it.each([
    ['a continued line', '[S]\nK=a \\\n  b\nL=1', { S: { K: 'a    b', L: '1' } }],
    ['comments in a continued line', '[S]\nK=a\\\n# c\n ; d \\\nb', { S: { K: 'a b' } }],
    ['a blank line after a backslash', '[S]\nK=a\\\n\nL=b\\', { S: { K: 'a', L: 'b' } }],
    ['an escaped backslash', '[S]\nK=a\\\\\nL=1', { S: { K: 'a\\\\', L: '1' } }],
    ['quotes, semicolons and specifiers', '[S]\nK="a b"\nL=x ; y # %i', { S: { K: '"a b"', L: 'x ; y # %i' } }],
    ['indented keys and dotted sections', '[X-a.b]\nK = 1\n  L=', { 'X-a.b': { K: '1', L: '' } }],
  ])('reads %s', (_, text, values) => expect(read(text, 'systemd')).toEqual({ values, warnings: [] }))

  const UNIT = '[S]\nRun=/bin/x \\\n  -a 1 \\\n# about b\n  -b 2 \\\n  -c 3\n'
  const { Run } = read(UNIT, 'systemd').values.S
  it.each([
    ['one line of several', 'S.Run', Run.replace('2', '22'), UNIT.replace('2', '22')],
    ['the last line', 'S.Run', `${Run} -d`, UNIT.replace('3', '3 -d')],
    ['a whole new value', 'S.Run', '/bin/y', '[S]\n# about b\nRun=/bin/y\n'],
    ['a new key', 'S.K', 'a ; "b"', `${UNIT}K=a ; "b"\n`],
  ])('saves %s', (_, key, value, saved) => expect(edit(UNIT, key, value, 'systemd')).toBe(saved))

  it.each([
    ['S.K', 'a\nb'],
    ['S.K', ' a'],
    ['S.K', 'a\\'],
    ['S.K', ['a']],
    ['K', 'a'],
  ])('refuses to save %s as %j', (key, value) =>
    expect(failure(() => edit(UNIT, key, value, 'systemd')).code).toBe('edit_refused'),
  )
})

describe('the git dialect', () => {
  it.each([
    ['a key in another case', '[Core]\n\tautoCRLF = a\n', 'core.autocrlf', 'b', '[Core]\n\tautoCRLF = b\n'],
    ['a subsection with dots', '', 'url.a.b.insteadOf', 'x', '[url "a.b"]\n\tinsteadOf = x\n'],
    [
      'one line of several',
      '[a]\nk = "x; \\\n  y; \\\n  z" # c\n',
      'a.k',
      'x;   Y;   z',
      '[a]\nk = "x; \\\n  Y; \\\n  z" # c\n',
    ],
  ])('saves %s', (_, text, key, value, saved) => expect(edit(text, key, value, 'git')).toBe(saved))

  it.each([
    ['a.b_c', 'x'],
    ['a_b.c', 'x'],
    ['a.b', ['x']],
    ['top', 'x'],
  ])('refuses to save %s as %j', (key, value) =>
    expect(failure(() => edit('', key, value, 'git')).code).toBe('edit_refused'),
  )
})
