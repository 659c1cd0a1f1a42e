import { describe, expect, it } from 'vitest'
import { FORMATS, parse, WITH_NPM } from '../../../../tests/support/formats.js'
import { failure } from '../../../../tests/support/helpers.js'

const warningsOf = (name, text) => {
  const warnings = []
  FORMATS[name].parse(text, 'f', { warn: ({ message }) => warnings.push(message) })
  return warnings
}

it.each([
  [
    'json',
    '{"a": [1, -0.5e1,], /* c */ "b": "\\u00e9\\n", "c": 9007199254740993,} // end',
    { a: [1, -5], b: 'é\n', c: 9007199254740993n },
  ],
  [
    'yaml',
    'base: &b {x: 1, y: 1}\nk: &k {z: 1}\nuse:\n  y: 2\n  <<: [*b, *k]\n  z: 3',
    { base: { x: 1, y: 1 }, k: { z: 1 }, use: { x: 1, y: 2, z: 3 } },
  ],
  [
    'yaml',
    "a: no\nb: 2026-01-02\nc: 0xFFFFFFFFFFFFFFFF\n007: 1\n'<<': x\nd: !!str 5\n---\n",
    { a: 'no', b: '2026-01-02', c: 0xffffffffffffffffn, '007': 1, '<<': 'x', d: '5' },
  ],
  [
    'toml',
    'a = 1979-05-27T07:32:00.123456-07:00\nb = 0xFFFFFFFFFFFFFFFF\nc = {\n x = "\\e", # 1.1\n}\nd = 07:32',
    { a: '1979-05-27T07:32:00.123456-07:00', b: 0xffffffffffffffffn, c: { x: '\x1b' }, d: '07:32' },
  ],
  ['toml', `a = "${'x'.repeat(300_000)}"`, { a: 'x'.repeat(300_000) }],
  [
    'ini',
    'a = Host=h;Pool=5\nb = #ff0000\nc = \\\\srv\\share\nd: k9#zz ; note\ne = ; none\nf = "x ; y" # note',
    { a: 'Host=h;Pool=5', b: '#ff0000', c: '\\\\srv\\share', d: 'k9#zz', e: '', f: 'x ; y' },
  ],
  [
    'ini',
    '[a.b] ; note\nx=1\n[remote "x.y"]\n\turl = u\n\tfetch = f\n[a]\nd.e=2',
    { a: { b: { x: '1' }, 'd.e': '2' }, remote: { 'x.y': { url: 'u', fetch: 'f' } } },
  ],
  [
    'ini',
    'k[] = a\nk[] = b\nskip-networking\nneeds =\n  one>=1\n  # no\n  two\nlast = x\n  y',
    { k: ['a', 'b'], 'skip-networking': true, needs: 'one>=1\ntwo', last: 'x\ny' },
  ],
  [
    'npm',
    '//r.example/:_authToken=a#b\nx=true\n[s.t]\nk[]=1',
    { '//r.example/:_authToken': 'a', x: true, s: { t: { k: ['1'] } } },
  ],
  [
    'dotenv',
    'export A=k9#zz # note\nB="l1\nl2\\n\\"q\\""\nC=\'a\\n#\'\nD=`x\'"`\nE=\nF=#fff\nG = true',
    { a: 'k9#zz', b: 'l1\nl2\n"q"', c: 'a\\n#', d: 'x\'"', e: '', f: '#fff', g: 'true' },
  ],
  [
    'properties',
    'a\\ b = c\\\n   d\\u00e9\\t\nlog.path:x\nlog on\nbare\nu=http://h #1 ',
    { 'a b': 'cdé\t', log: 'on', 'log.path': 'x', bare: '', u: 'http://h #1 ' },
  ],
  [
    'hcl',
    'svc "web" "a" { n = -1.5 }\nsvc "db" {}\nr { n = 1 }\nr { n = 2 }\nr {}\no = { "a b": [1,\n null], c = "$${x}" }',
    { svc: { web: { a: { n: -1.5 } }, db: {} }, r: [{ n: 1 }, { n: 2 }, {}], o: { 'a b': [1, null], c: '${x}' } },
  ],
  ['hcl', 'a = <<EOT\n x\\n\nEOT\nb = <<-E\n    x\n      y\n    E\n', { a: ' x\\n\n', b: 'x\n  y\n' }],
])('reads %s: %#', (name, text, values) => expect(parse(name, text)).toEqual(values))

it.each([
  ['json', '{\n  "a": 1\n  "b": 2\n}', 'syntax', 'expected a comma or } (f:3:3)'],
  ['json', '{"a": "C:\\dir"}', 'syntax', 'write a backslash as two (f:1:10)'],
  ['json', '{/* "a": 1}', 'syntax', 'this comment is never closed (f:1:2)'],
  ['json', '{"a": 01}', 'syntax', '(f:1:7)'],
  ['json', '{"a": {"b": 1,\n"b": 2}}', 'duplicate_key', 'a.b: this key is set on line 1 and again on line 2'],
  ['json', '```json\n{}\n```', 'syntax', 'a Markdown code fence'],
  ['json', '{“a”: 1}', 'syntax', 'a curly quote'],
  ['json', '{"a": NaN}', 'syntax', 'no NaN'],
  ['toml', 'a\xa0= 1', 'syntax', 'no-break'],
  ['json', '[1]', 'root_not_map', '(f:1:1)'],
  ['yaml', 'a: 1\n b: 2', 'syntax', '(f:1:4)'],
  ['yaml', 'a:\n  x: 1\nb: 2\na: 3', 'duplicate_key', 'line 1 and again on line 4'],
  ['yaml', 'a: 1\n---\nb: 2', 'several_documents', 'there are 2 YAML documents'],
  ['yaml', 'a: *hunter2', 'syntax', 'needs quotes (f:1:4)'],
  ['yaml', 'a: |hunter2', 'syntax', '(f:1:'],
  ['yaml', 'a: {{ hunter2 }}', 'syntax', 'a key must be text'],
  ['yaml', 'a: !!int hunter2', 'syntax', 'does not fit its tag'],
  ['yaml', 'text', 'root_not_map', '(f:1:1)'],
  ['toml', 'a = 2026-02-30', 'syntax', 'invalid date (f:1:'],
  ['toml', 'a = hunter2', 'syntax', '(f:1:5)'],
  ['toml', '[t]\n"a" = 1\nb = 1\na = 2\nb = 2', 'duplicate_key', 't.a: this key is set on line 2 and again on line 4'],
  ['toml', '[t]\na = 1\n[t]', 'duplicate_key', 'line 1 and again on line 3'],
  ['ini', 'a = 1\nhunter2 is garbage', 'syntax', '(f:2:1)'],
  ['ini', '[open\na = 1', 'syntax', '(f:1:1)'],
  ['ini', 'a = 1\na[] = 2', 'duplicate_key', 'line 1 and again on line 2'],
  ['dotenv', 'A=1\nhunter2', 'syntax', 'expected NAME=value (f:2:1)'],
  ['dotenv', 'A="hunter2\nB=1', 'syntax', 'never closed (f:1:3)'],
  ['dotenv', 'A="x"hunter2', 'syntax', '(f:1:6)'],
  ['properties', 'a=C:\\users', 'syntax', '(f:1:5)'],
  ['hcl', 'a = var.hunter2', 'unsupported', 'not supported'],
  ['hcl', 'a = upper("x")', 'unsupported', '(f:1:5)'],
  ['hcl', 'a = 1 + 2', 'unsupported', '(f:1:5)'],
  ['hcl', 'a = "x${y}"', 'unsupported', '(f:1:7)'],
  ['hcl', 'a = [for x in y : x]', 'unsupported', '(f:1:6)'],
  ['hcl', 'a = 1\na {}', 'duplicate_key', 'line 1 and again on line 2'],
])('refuses %s: %j', (name, text, code, message) => {
  const error = failure(() => parse(name, text))
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(message)])
  expect(error.message).not.toContain('hunter2')
})

it.each(['ini', 'dotenv', 'properties'])('lets the last of a repeated key win in %s, with a warning', (name) => {
  expect(parse(name, 'a=1\na=2')).toEqual({ a: '2' })
  expect(warningsOf(name, 'a=1\na=2')).toEqual([
    'a: this key is set on line 1 and again on line 2; the last wins (f:2:3)',
  ])
})

it.each([
  ['ini', 'a = 1\n  b = 2', 'continues the value above'],
  ['yaml', 'a: !include other.yaml', 'tag on this value is ignored'],
])('warns of a likely misreading in %s', (name, text, message) =>
  expect(warningsOf(name, text)).toEqual([expect.stringContaining(message)]),
)

describe.each([
  ['json', '{"KEY": {"polluted": 1}}', '// c'],
  ['json5', '{KEY: {polluted: 1}}', '// c'],
  ['yaml', 'KEY: {polluted: 1}', '# c'],
  ['toml', 'KEY.polluted = 1', '# c'],
  ['ini', '[KEY]\npolluted = 1', '; c'],
  ['npm', '[KEY]\npolluted = 1', '; c'],
  ['dotenv', 'KEY__polluted=1', '# c'],
  ['properties', 'KEY.polluted=1', '! c'],
  ['hcl', 'KEY { polluted = 1 }', '/* c */'],
])('%s', (name, template, comment) => {
  it('reaches no prototype or global', () => {
    expect(failure(() => parse(name, template.replace('KEY', '__proto__'))).code).toBe('forbidden_key')
    expect(Object.keys(parse(name, template.replace('KEY', 'constructor')).constructor)).toEqual(['polluted'])
    expect([{}.polluted, Object.polluted]).toEqual([undefined, undefined])
  })

  it('reads an empty or comments-only text as an empty map', () => {
    for (const text of ['', ' \n', `${comment}\n`]) expect(WITH_NPM[name].parse(text, 'f').entries.size).toBe(0)
  })
})
