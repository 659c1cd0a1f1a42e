// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are references in configuration files
import { cached, interpolate, loadConfig, memory, readConfig, readConfigSync, tolerant, variablesIn } from '@varve/core'
import { env } from '@varve/provider-env'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { references } from '@varve/provider-secrets'
import { expect, it, vi } from 'vitest'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, put, scratch } from '../support/helpers.js'

const VAULT = { 'v://pw': CANARY, 'v://data': { user: 'u' }, 'v://odd': 'v://pw${A}$${' }

function project(text, options = {}, variables = {}) {
  const at = scratch({ '.env': text })
  const v = vi.fn((reference) => VAULT[reference])
  const files = dotenvFiles({ dir: at(), env: variables, populate: true, ...options })
  return { at, v, variables, files, wrap: (provider = files) => references(provider, { v }) }
}

it.each([
  ['alone', ({ wrap }) => wrap()],
  ['in a cache', ({ wrap }) => cached(wrap())],
  ['around a cache', ({ wrap, files }) => wrap(cached(files))],
])('gives populate, bind and ${NAME} the secret, %s', async (_, provider) => {
  const made = project('PG=v://pw\nDATA=v://data\nPLAIN=a')
  const { variables, files, v } = made
  const config = await loadConfig({
    providers: [
      provider(made),
      interpolate(memory({ text: 'a ${PG}' }), { env: variables }),
      made.wrap(env({ env: variables, bind: { bound: 'PG' } })),
    ],
  })
  expect(config.values).toEqual({ pg: CANARY, data: { user: 'u' }, plain: 'a', text: `a ${CANARY}`, bound: CANARY })
  expect(v.mock.calls.map(([reference]) => reference)).toEqual(['v://pw', 'v://data'])
  await config.reload()
  const expected = { PG: CANARY, DATA: '{"user":"u"}', PLAIN: 'a' }
  expect([variables, files.variables()]).toEqual([expected, expected])
  expectNoCanary([config.values, config.explain()])
})

it.each([
  ['under strict', 'EXTRA=v://pw', {}, { strict: true, defaults: { a: 1 } }],
  ['outside the prefix', 'EXTRA=v://pw', { prefix: 'APP' }, {}],
])('resolves an entry that sets no key, %s, and names it if that fails', async (_, text, options, more) => {
  const { wrap, variables, at } = project(text, options)
  const read = () => readConfig({ providers: [wrap()], onWarning() {}, ...more })
  await read()
  expect(variables).toEqual({ EXTRA: CANARY })
  put(at('.env'), 'EXTRA=v://none')
  expect((await failure(read())).message).toMatch(/EXTRA: the v reference failed.*\.env:1/)
})

it('resolves an entry whose key another name overrides, but not one that its own name does', async () => {
  const { wrap, variables, at, v } = project('DB_USER=v://pw\nOLD=v://none')
  put(at('.env.local'), 'DB__USER=x\nOLD=y')
  await readConfig({ providers: [wrap()], defaults: { db: { user: '' }, old: '' } })
  expect([variables, v.mock.calls.length]).toEqual([{ DB_USER: CANARY, DB__USER: 'x', OLD: 'y' }, 1])
})

it.each([
  ['PW=v://pw\nURL=pg://u:${PW}@h', { prefix: 'APP' }, {}],
  ['PW=v://pw\nAPP_URL=pg://u:${PW}@h', { prefix: 'APP' }, {}],
  ['A=1\nURL=pg://u:${PW}@h', {}, { PW: 'v://pw' }],
])('refuses %j with %j and %j', async (text, options, variables) => {
  const { message } = await failure(readConfig({ providers: [project(text, options, variables).wrap()] }))
  expect(message).toMatch(/the reference of PW, and only a whole value is resolved; .*\.env:2/)
})

it("never shows a later provider a reference's text, even if its failure is tolerated", async () => {
  const { wrap, variables } = project('PW=v://none\nPLAIN=a')
  const seen = []
  const load = (context) => {
    seen.push(variablesIn(context, { env: variables }).texts())
    return {}
  }
  await readConfig({ providers: [tolerant(wrap()), { name: 'later', load }], onWarning() {} })
  expect(JSON.stringify([seen, variables])).not.toContain('v://')
})

it('neither resolves nor expands a secret that env takes from an entry', async () => {
  const { wrap, variables } = project('PW=v://odd')
  const later = interpolate(wrap(env({ env: variables, bind: { bound: 'PW' } })), { env: variables })
  expect((await readConfig({ providers: [wrap(), later] })).bound).toBe(VAULT['v://odd'])
})

it('populates a rotated secret at a reload, and keeps the last one if that fails', async () => {
  const { wrap, variables, v } = project('PW=v://pw')
  const config = await loadConfig({ providers: [wrap(), env({ env: variables, bind: { bound: 'PW' } })] })
  v.mockReturnValueOnce('rotated').mockRejectedValue(new Error('sealed'))
  await config.reload()
  await failure(config.reload())
  expect([variables, config.values]).toEqual([{ PW: 'rotated' }, { pw: 'rotated', bound: 'rotated' }])
})

it.each([{}, { DB_PASSWORD: 'v://gone' }])('reports a failure once, by its declared key, with %j', async (real) => {
  const { wrap, variables } = project('DB_PASSWORD=v://none', {}, real)
  const providers = [wrap(), wrap(env({ env: variables }))]
  const { issues } = await failure(readConfig({ providers, defaults: { DB_PASSWORD: '' } }))
  expect(issues).toMatchObject([{ code: 'reference_failed', path: 'DB_PASSWORD' }])
})

it('tells a call that cannot wait what makes it asynchronous, and runs no resolver', async () => {
  const { wrap, v } = project('PW=v://pw')
  const { message } = failure(() => readConfigSync({ providers: [wrap()] }))
  expect(message).toContain('references() makes it so: await read(), readConfig() or loadConfig()')
  await new Promise(setImmediate)
  expect(v).not.toHaveBeenCalled()
})
