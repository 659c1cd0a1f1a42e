import { readFileSync } from 'node:fs'
import { interpolate, loadConfig, memory, readConfig } from '@varve/core'
import { fromPlain, stack } from '@varve/tree'
import { describe, expect, it, vi } from 'vitest'
import { CANARY, expectNoCanary } from '../../../tests/support/canary.js'
import { failure, node, scratch, script, source } from '../../../tests/support/helpers.js'
import { dotenvFiles } from '../../provider-file/src/dotenv.js'
import { yamlFile } from '../../provider-file/src/yaml.js'
import { references } from './index.js'

const VAULT = {
  'v://text': CANARY,
  'v://port': '8080',
  'v://empty': '',
  'v://dollar': '${HOME} $${',
  'v://data': { user: 'u', 'a.b': 1, deep: { list: [7, 8] } },
  'v://json': '{ "id": 12345678901234567890, "user": "j" }',
}
const vault = () => vi.fn(async (reference) => VAULT[reference])
const read = (values, options, v = vault()) =>
  readConfig({ providers: [references(memory(values), { v })], ...options })

it.each([
  ['v://text', CANARY],
  [' v://text\n', CANARY],
  ['v://data#user', 'u'],
  ['v://data#a.b', 1],
  ['v://data#deep.list.1', 8],
  ['v://data#/deep/list', [7, 8]],
  ['v://json#user', 'j'],
  ['v://json#id', 12345678901234567890n],
  ['see v://text', 'see v://text'],
  ['v:8200', 'v:8200'],
  ['other://text', 'other://text'],
  ['constructor://text', 'constructor://text'],
])('reads %j', async (written, value) => {
  expect(await read({ a: written })).toEqual({ a: value })
})

it('gives a secret of the declared type, with the line of its reference, that is not expanded', async () => {
  const at = scratch({ 'a.yaml': 'port: v://port\nname: v://text\ndb: v://data\ntext: v://dollar' })
  const providers = [interpolate(references(yamlFile(at('a.yaml')), { v: vault() }))]
  const config = await loadConfig({ providers, defaults: { port: 0 } })
  expect(config.values).toMatchObject({ port: 8080, text: '${HOME} $${' })
  const keys = ['port', 'name', 'db.deep.list']
  expect(keys.map((key) => [config.isSecret(key), config.explain(key).origin.range.start.line])).toEqual([
    [true, 1],
    [true, 2],
    [true, 3],
  ])
  expectNoCanary([config.values, config.explain()])
})

it('refuses a value that has a reference through a variable, unless that is all of it', async () => {
  const load = (text) => {
    const entries = dotenvFiles({ dir: scratch({ '.env': `PIN=v://port\nURL=${text}` })(), env: {} })
    return readConfig({ providers: [references(entries, { v: vault() })] })
  }
  expect(await load('${PIN}')).toEqual({ pin: '8080', url: '8080' })
  expect((await failure(load('pg://u:${PIN}@h'))).message).toMatch(/only a whole value is resolved; .*\.env:2/)
})

it('asks once for each address, a few at a time', async () => {
  let [running, most] = [0, 0]
  const v = vi.fn(async (reference) => {
    most = Math.max(most, ++running)
    await new Promise(setImmediate)
    running--
    return { a: reference }
  })
  await read({ list: Array.from({ length: 60 }, (_, index) => `v://${index % 20}${index < 30 ? '' : '#a'}`) }, {}, v)
  expect([v.mock.calls.length, most]).toEqual([20, 8])
})

it.each([
  [{ a: 'v://text' }, { a: 'x' }, {}, []],
  [{ a: 'v://text' }, { a: 'v://port' }, {}, ['v://port']],
  [{ a: { b: 'v://text' } }, { a: 1 }, {}, []],
  [{ db_user: 'v://text' }, { dbUser: 'x' }, { defaults: { dbUser: '' } }, []],
  [{ a: ['v://text'] }, { a: ['x'] }, {}, []],
  [{ a: ['v://text'] }, { a: ['x'] }, { merge: { a: 'append' } }, ['v://text']],
  [{ a: 'v://data' }, { a: { user: 'x' } }, {}, ['v://data']],
  [{ password: 'v://text' }, { password: '' }, { strict: true }, ['v://text']],
  [{ password: 'v://text' }, { password: 'v://empty' }, { strict: true }, ['v://empty', 'v://text']],
])('under %j and %j, with %j, resolves %j', async (lower, upper, options, asked) => {
  const v = vault()
  const provider = source('layers', stack([fromPlain(lower), fromPlain(upper)]))
  const values = await readConfig({ providers: [references(provider, { v })], onWarning() {}, ...options })
  expect(v.mock.calls.map(([reference]) => reference)).toEqual(asked)
  expect(JSON.stringify(values)).not.toContain('v://')
})

it.each([
  ['v://none', 'expected text or plain data from its resolver, found undefined'],
  ['v://data#none', 'the secret has nothing at #none'],
  ['v://text#a', 'the secret is not JSON'],
  ['v://throws', 'denied for [redacted] and [redacted]'],
  ['v://parses', 'it threw a SyntaxError'],
])('names the key, the line and the scheme when %s fails', async (written, reason) => {
  const at = scratch({ 'a.yaml': `other: v://text\ndb: { password: "${written}" }\ntoken: canary7-in-clear` })
  const v = async (reference) => {
    if (reference === 'v://throws') throw new Error(`denied for ${CANARY} and canary7-in-clear`)
    return reference === 'v://parses' ? JSON.parse(CANARY) : VAULT[reference]
  }
  const error = await failure(readConfig({ providers: [references(yamlFile(at('a.yaml')), { v })] }))
  expect(error.message).toContain(`db.password: the v reference failed: ${reason}`)
  expect(error.message).toContain('a.yaml:2:17')
  expectNoCanary(error)
})

it('gives up on a resolver that ignores its signal, and asks no more', async () => {
  const v = vi.fn(() => new Promise(() => {}))
  const provider = references(memory({ a: 'v://a', b: 'v://b' }), { v }, { timeout: 1, concurrency: 1 })
  expect((await failure(readConfig({ providers: [provider] }))).code).toBe('timeout')
  expect(v.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([true])
})

it('resolves again at a reload, and keeps the last good values if that fails', async () => {
  const v = vi.fn().mockReturnValueOnce('1').mockReturnValueOnce('2').mockRejectedValue(new Error('sealed'))
  const config = await loadConfig({ providers: [references(memory({ a: 'v://a' }), { v })] })
  await config.reload()
  await failure(config.reload())
  expect(config.values).toEqual({ a: '2' })
})

it.each([[[]], [{ 'op://': vault() }], [{ op: 'op read' }], [{}, { timeout: 0 }], [{}, { concurrency: 0 }]])(
  'refuses the arguments %j',
  (resolvers, options) => {
    expect(failure(() => references(memory({}), resolvers, options)).code).toBe('invalid_option')
  },
)

describe('a save', () => {
  const TEXT = 'name: v://text\nport: v://port\ndb: v://data\nlist: [a, v://text]\nother: x\n'

  async function open() {
    const at = scratch({ 'a.yaml': TEXT })
    const provider = references(yamlFile(at('a.yaml')), { v: vault() })
    const config = await loadConfig({ providers: [provider], defaults: { port: 0 } })
    return { config, provider, text: () => readFileSync(at('a.yaml'), 'utf8') }
  }

  it('keeps every reference when all the values are saved', async () => {
    const { config, provider, text } = await open()
    await config.save(provider, { ...config.copy(), other: 'z' })
    expect(text()).toBe(TEXT.replace('other: x', 'other: z'))
  })

  it.each([{ name: CANARY }, { port: 8080 }, { db: VAULT['v://data'] }, { list: [CANARY] }])(
    'refuses to write %j to a file above',
    async (values) => {
      const { config } = await open()
      const path = scratch({ 'b.yaml': '' })('b.yaml')
      const above = yamlFile(path)
      await config.register(above)
      expect([(await failure(config.save(above, values))).code, readFileSync(path, 'utf8')]).toEqual([
        'cannot_save',
        '',
      ])
    },
  )

  it("gives the top file an imported key's reference, not its secret", async () => {
    const at = scratch({ 'a.yaml': '$import: b.yaml\n', 'b.yaml': 'name: v://text' })
    const provider = references(yamlFile(at('a.yaml'), { imports: true }), { v: vault() })
    await (await loadConfig({ providers: [provider] })).save(provider, { name: CANARY, other: 1 })
    expect(readFileSync(at('a.yaml'), 'utf8')).toBe('$import: b.yaml\nname: v://text\nother: 1\n')
  })

  it.each([
    [{ list: [CANARY, 'a', 'b'] }, /list: \["?v:\/\/text"?, a, b]/],
    [{ list: ['a'] }, /list: \[a]/],
    [{ name: 'v://port' }, /^name: "?v:\/\/port/],
    [{ name: undefined }, /^port/],
  ])('writes %j', async (values, expected) => {
    const { config, provider, text } = await open()
    await config.save(provider, values)
    expect(text()).toMatch(expected)
  })

  it.each([
    { name: `${CANARY}-rotated` },
    { 'db.user': 'other' },
    { 'db.user': undefined },
    { 'list.1': 'other' },
    { list: ['a', `${CANARY}-rotated`] },
    { name: 'v://none' },
    { other: CANARY },
  ])('refuses %j', async (values) => {
    const { config, provider, text } = await open()
    await failure(config.save(provider, values))
    expect(text()).toBe(TEXT)
  })
})

it('resolves many at a time with no warning from Node', () => {
  const program = `import { memory, readConfig } from '@varve/core'; import { references } from '@varve/provider-secrets'
    const list = Array.from({ length: 50 }, (_, index) => 'demo://' + index)
    const provider = references(memory({ list }), { demo: async (reference) => reference }, { concurrency: 50 })
    console.log((await readConfig({ providers: [provider] })).list.length)`
  const { stdout, stderr } = node(script(program))
  expect([stdout, stderr]).toEqual(['50\n', ''])
})
