import { parse as hcl2json } from '@cdktn/hcl2json'
import { fromPlain } from '@varve/tree'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { awkward } from '../../../../../tests/support/formats.js'
import { failure } from '../../../../../tests/support/helpers.js'
import { hcl, hclFormat } from '../../hcl.js'

const asText = hclFormat({ expressions: 'text' })

/** Blocks of one type with and without labels are valid syntax, which hcl2json then cannot turn into JSON. */
const isAccepted = (text) =>
  hcl2json('f.hcl', text).then(
    () => true,
    ({ message }) => /^convert.*blocks with and without labels/.test(message),
  )

/** The edited text, or undefined if the edit is refused. */
function saved(format, text, key, value) {
  try {
    return format.edit(text, [{ path: Array.isArray(key) ? key : key.split('.'), value }])
  } catch (error) {
    expect(error.code, error.stack).toMatch(/edit_refused|index_gap/)
    return undefined
  }
}

const EXPRESSIONS = [
  ...[
    'list(object({ a = string, b = optional(number, 1) }))',
    'a.b-c[0].d',
    'a.0.b',
    'a[*].b',
    'a.*.b',
    'a.*.b[0].*.c',
    '-a',
    '!a',
  ],
  ...[
    'a ? b : c ? 1 : 2',
    'a >= 1 && b != "x" || c % 2 == 0',
    'f(a, b...)',
    'f(\n  a, # c\n)',
    'p::q::f()',
    '(a\n+ b)',
  ],
  ...[
    '[for k, v in m : v if k]',
    '{ for v in l : v.k => v... }',
    'f({\n  a = 1\n  (b) : [2,]\n})',
    'f(<<E\n${a}\nE\n)',
  ],
  'f("%{ for a in b ~}${~ a }%{ endfor }$${ \\u00e9")',
]
const NOT_EXPRESSIONS = [
  ...[
    "it's",
    'a.*.b.*',
    'two words',
    'a +',
    'a.',
    'a ? b',
    'a = b',
    'a & b',
    'a;b',
    'a@b.c',
    'a/b:c',
    'a::b',
    'a[]',
    'a.0.1',
  ],
  ...['f(a b)', 'f(,)', 'f(a..., b)', 'f({ a })', 'f({ a = 1 b = 2 })', 'f("\\a")', 'f(0x1F)', '[for a in b]', '()'],
]
const TEMPLATES = ['${a}', 'a ${f("x")} b', '%{ if a }b%{ else }c%{ endif }', "$${it's}", '%%{ x', "it's $5 {a}"]
const NOT_TEMPLATES = ["${it's}", '${}', '${a b}', '${A:-b}', '%{ if a }', '%{ endif }', '%{a}', '%{ if a }%{ endfor }']

it.each([...EXPRESSIONS, ...NOT_EXPRESSIONS])('saves %j over an expression if hcl2json takes it', async (value) => {
  const text = `type = ${value}\n`
  expect(await isAccepted(text)).toBe(EXPRESSIONS.includes(value))
  expect(saved(asText, 'type = string\n', 'type', value)).toBe(EXPRESSIONS.includes(value) ? text : undefined)
})

it.each([...TEMPLATES, ...NOT_TEMPLATES])('saves %j in a string if hcl2json takes it', async (value) => {
  const text = `a = "${value}"\n`
  expect(await isAccepted(text)).toBe(TEMPLATES.includes(value))
  for (const old of ['a = "x"\n', ''])
    expect(saved(asText, old, 'a', value)).toBe(TEMPLATES.includes(value) ? text : undefined)
})

it('names the key whose template is not valid', () => {
  const value = { b: ['${x}', '${x y}'] }
  expect(failure(() => asText.edit('', [{ path: ['a'], value }])).issues[0].path).toBe('a.b.1')
  expect(failure(() => asText.stringify(fromPlain(value))).code).toBe('unrepresentable')
})

it('refuses a template as the label of a block', async () => {
  expect(await isAccepted('s "${a}" {}\n')).toBe(false)
  expect(saved(asText, 's "web" {}\n', ['s', '${a}'], { x: 1 })).toBeUndefined()
  expect(await isAccepted(saved(asText, 's "web" {}\n', ['s', '$${a}'], { x: 1 }))).toBe(true)
})

it('refuses an expression that nests without end', () =>
  expect(saved(asText, 'a = b\n', 'a', 'a ? b : '.repeat(50_000))).toBeUndefined())

const TOKENS = [
  ...'aab1 .,:?=+-*/!<"\'()[]{}\n#$%~\\',
  ...['f(', '${', '%{', '${a}', '%{if a}', '%{endif}', ' for ', ' in ', '==', '=>', '...', '::', '.0', '1e3', '/**/'],
]
const tokens = fc.array(fc.constantFrom(...TOKENS), { minLength: 1, maxLength: 5 }).map((each) => each.join(''))
const mutated = fc
  .tuple(fc.constantFrom(...EXPRESSIONS, ...TEMPLATES), fc.nat(50), fc.nat(2), fc.constantFrom('', ...TOKENS))
  .map(([text, at, cut, token]) => text.slice(0, at % text.length) + token + text.slice((at % text.length) + cut))
const string = fc.oneof(awkward, tokens, mutated, fc.constantFrom('\b\f\v\x07', '\ufeff', '\x85'))
const key = fc.oneof(fc.constantFrom('x', 'n', 'for', '0', '1'), string)
const value = fc.oneof(
  { arbitrary: string, weight: 4 },
  fc.constantFrom(undefined, null, true, -1.5, 1e21, 1e-7, [], {}),
  fc.array(string, { maxLength: 2 }),
  fc.tuple(key, string).map(([name, text]) => ({ [name]: text })),
  fc.tuple(key, string).map(([name, text]) => [{ [name]: text }, { x: { y: 1 } }]),
)
const HOLDERS = [[], ['one'], ['none'], ['o'], ['l'], ['m'], ['s'], ['s', 'web'], ['r'], ['r', '0'], ['one', 'x']]
const path = fc
  .tuple(fc.constantFrom(...HOLDERS), fc.oneof(key, fc.constantFrom('x', 'x', 'h', '0')))
  .map(([holder, name]) => [...holder, name])

const layout = (x) => `x = ${x} # c
h = <<-E
  text
  E
one { x = ${x} }
none {}
o = { x = ${x}, y = 2 }
l = [${x}, 2]
m = {
  x = ${x}
  h = <<E
text
E
}
s "web" {
  x = ${x}
}
r { x = ${x} }
r {
  x = ${x}
}`

it.each([
  ['data', hcl, layout('"v"')],
  ['strings with templates', asText, layout('"${v}"')],
  ['expressions', asText, layout('var.v')],
])('writes only what hcl2json takes, over %s', { timeout: 120_000 }, async (_, format, text) => {
  expect(await isAccepted(text)).toBe(true)
  const rejected = []
  let made = 0
  const cases = fc.sample(fc.tuple(path, value))
  for (const [at, given] of cases) {
    const result = saved(format, text, at, given)
    if (result === undefined) continue
    made++
    const added = result.split('\n').filter((line) => !text.split('\n').includes(line))
    if (!(await isAccepted(result))) rejected.push(JSON.stringify({ at, given, added }))
  }
  expect(rejected).toEqual([])
  expect(made).toBeGreaterThan(cases.length / 3)
})

it('writes only what hcl2json takes, for an expression or template with a slip in it', {
  timeout: 120_000,
}, async () => {
  const rejected = []
  for (const given of fc.sample(fc.oneof(mutated, tokens))) {
    for (const text of ['a = b\n', 'a = "b"\n']) {
      const result = saved(asText, text, 'a', given)
      if (result !== undefined && !(await isAccepted(result))) rejected.push(JSON.stringify(result))
    }
  }
  expect(rejected).toEqual([])
})
