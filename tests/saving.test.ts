import { readFileSync } from 'node:fs'
import { interpolate, loadConfig, memory } from '@varve/core'
import { file, fromText } from '@varve/provider-file'
import { describe, expect, it } from 'vitest'
import { failure, put, scratch } from './support/helpers.js'

async function open(name, text, options, wrap = (provider) => provider) {
  const path = scratch({ [name]: text })(name)
  const provider = wrap(file(path))
  const config = await loadConfig({ ...options, providers: [...(options?.providers ?? []), provider] })
  return { path, config, save: (values) => config.save(provider, values), text: () => readFileSync(path, 'utf8') }
}

it.each([
  ['a.yaml', 'max_conn: 1\n', 'max_conn: 2\n'],
  ['a.ini', 'MAX-CONN = 1\n', 'MAX-CONN = 2\n'],
  ['a.env', 'MAXCONN=1\n', 'MAXCONN=2\n'],
])('edits a key that was added to %s by hand since the load', async (name, added, expected) => {
  const { path, save, text } = await open(name, '', { defaults: { maxConn: 0 } })
  put(path, added)
  await save({ maxConn: 2 })
  expect(text()).toBe(expected)
})

it('keeps the entries of a .env section when a value is saved under its name', async () => {
  const { save, text } = await open('.env', 'DB__HOST=h\nDB__PORT=1\n')
  await save({ db: 'x' })
  expect(text().split('\n').sort()).toEqual(['', 'DB=x', 'DB__HOST=h', 'DB__PORT=1'])
})

it('saves through a wrapper that spreads the provider and changes its layer', async () => {
  const validate = ({ port }) => expect(port).toBe(80)
  const renaming = (inner) => ({
    ...inner,
    load: async (context) => (await inner.load(context)).clone().set('port', 80),
  })
  const { save, text } = await open('a.yaml', 'n: 1\n', { validate }, renaming)
  await save({ n: 2 })
  expect(text()).toBe('n: 2\n')
})

describe('under interpolate, .env', () => {
  const expanding = (provider) => interpolate(provider, { env: { H: 'h' } })

  it('is literal in single quotes', async () => {
    const { config } = await open('.env', "A='${H}'\nB=\"${H}\"\nC=${A}\nD='${'", {}, expanding)
    expect(config.values).toEqual({ a: '${H}', b: 'h', c: '${H}', d: '${' })
  })

  it.each(['', 'A="x"\n', "A='x'\n"])('gives back a saved reference, over %j', async (old) => {
    const { config, save } = await open('.env', old, {}, expanding)
    await save({ a: '${H}' })
    expect(config.values).toEqual({ a: '${H}' })
  })
})

describe('an index in brackets in properties', () => {
  const TEXT = 's[0].h=a\ns[1].h=b\ns[1].extra=c\n'
  const items = [
    { h: 'a', n: 1 },
    { h: 'b', extra: 'c' },
  ]

  it.each([
    ['a declared list', { defaults: { s: [{ h: '', n: 1 }] } }, { s: items }],
    ['a list below', { providers: [memory({ s: [{ h: '', n: 1 }] })] }, { s: items }],
    ['no list', {}, { 's[0]': { h: 'a' }, 's[1]': { h: 'b', extra: 'c' } }],
  ])('over %s', async (_, options, values) =>
    expect((await open('a.properties', TEXT, options)).config.values).toEqual(values),
  )

  it('is saved as it is written', async () => {
    const { save, text } = await open('a.properties', TEXT, { defaults: { s: [] } })
    await save({ 's.1.h': 'x' })
    expect(text()).toBe(TEXT.replace('=b', '=x'))
  })

  it('may leave no gap', async () => {
    expect(
      (await failure(loadConfig({ defaults: { s: [] }, providers: [fromText('s[2]=x', 'properties')] }))).code,
    ).toBe('index_gap')
  })
})
