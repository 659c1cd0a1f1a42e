import { runInNewContext } from 'node:vm'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { defineConfig, interpolate, memory } from '@varve/core'
import { env } from '@varve/provider-env'
import { secretsDir } from '@varve/provider-file'
import { param, parameters } from '@varve/schema'
import { jsonSchema } from '@varve/validator-ajv'
import { publicValues } from '@varve/web'
import { withVarve } from '@varve/web/next'
import { publicScript } from '@varve/web/server'
import { varve } from '@varve/web/vite'
import { type } from 'arktype'
import fc from 'fast-check'
import * as v from 'valibot'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { insteadOfPopulating, loadPublic, moduleFor, profileFor } from '../../internal/project/src/index.js'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, scratch } from '../support/helpers.js'

afterEach(() => {
  delete globalThis.__VARVE_PUBLIC__
  delete globalThis.__VARVE_BUILT__
  vi.restoreAllMocks()
})

const define = (paths, options) => defineConfig(() => ({ onWarning() {}, ...options }), { public: paths })
const holding = (values, options) => ({ providers: [memory(values)], ...options })

async function built(definition) {
  const options = async () => ({ ...definition.options(), ...insteadOfPopulating() })
  return (await loadPublic({ ...definition, options }, undefined)).values
}

function onPage(script) {
  const page = {}
  runInNewContext(script, page)
  return JSON.parse(JSON.stringify(page.__VARVE_PUBLIC__))
}

describe.each([
  ['a build', built],
  ['publicScript', async (definition) => onPage(publicScript(definition, definition.readSync()))],
  ['publicScript, of a copy', async (definition) => onPage(publicScript(definition, { ...definition.readSync() }))],
])('%s', (_, choose) => {
  const values = { api: { url: 'u', urlOld: 'o', wait: 1 }, apiary: 2, WEB_A: [1, null], WEB_B: { c: true }, 'a.b': 3 }

  it.each([
    [[], {}],
    [['api.url'], { api: { url: 'u' } }],
    [['api', 'api.url'], { api: values.api }],
    [['api.url*'], { api: { url: 'u', urlOld: 'o' } }],
    [['WEB_*', 'apiary'], { apiary: 2, WEB_A: [1, null], WEB_B: { c: true } }],
  ])('gives only what %j names', async (paths, expected) => {
    expect(await choose(define(paths, holding(values)))).toEqual(expected)
  })

  it('follows the delimiter, and leaves out an optional key that is unset', async () => {
    const schema = z.object({ 'a.b': z.object({ c: z.number(), d: z.number().optional() }) })
    const definition = define(['a.b:c', 'a.b:d'], holding({ 'a.b': { c: 1 } }, { schema, delimiter: ':' }))
    expect(await choose(definition)).toEqual({ 'a.b': { c: 1 } })
  })

  const pin = parameters({ a: { pin: param.string().sensitive().optional() } })

  it.each([
    ['api.ulr', holding(values), 'api.ulr: this path in public matches no key; did you mean api.url?'],
    ['NEXT_*', holding(values), 'matches no key'],
    ['WEB_A.0', holding(values), 'a list is public only as a whole'],
    ['*.url', holding(values), '* only at its end'],
    ['a', holding({ a: { list: [{ password: CANARY }] } }), 'a.list.0.password: a secret cannot be public'],
    ['a', holding({ a: `https://u:${CANARY}@h/` }), 'a: a secret cannot be public'],
    ['a', holding({ a: `x${CANARY}`, token: CANARY }), 'a: this public value holds the secret token'],
    ['a', holding({ a: `h=${btoa(`u:${CANARY}`)}`, token: CANARY }), 'holds the secret token'],
    ['a', holding({ a: CANARY, db: `pg://u:${CANARY}@h/` }), 'holds the secret db'],
    ['VITE_*', holding({ vite_a: 1 }), 'declare these keys'],
    ['a', holding({ a: CANARY }, { secrets: ['a'] }), 'a: a secret cannot'],
    ['a', holding({ a: { pin: CANARY } }, { schema: pin }), 'a.pin: a secret cannot'],
    ['a', { schema: pin }, 'a.pin: a secret cannot'],
    ['a', holding({ a: { at: new Date(0) } }), 'a.at: JSON cannot carry this public value (Date)'],
    ['a', holding({ a: [1n] }), 'a.0: JSON cannot carry this public value (bigint)'],
    ['a', holding({ a: Infinity }), '(Infinity)'],
  ])('refuses %s: %#', async (path, options, reason) => {
    const error = await failure(choose(define([path], options)))
    expect(error.message).toContain(reason)
    expectNoCanary(error)
  })

  it('knows a secret by its source, and takes notSecret at its word', async () => {
    const providers = [secretsDir(scratch({ 'a.b': CANARY })())]
    expect((await failure(choose(define(['a'], { providers })))).code).toBe('public_secret')
    expect(await choose(define(['apiKey'], holding({ apiKey: 'k' }, { notSecret: ['apiKey'] })))).toEqual({
      apiKey: 'k',
    })
  })
})

describe("a build without the server's keys", () => {
  const shout = (text) => text.toUpperCase()
  const inZod = z.object({
    api: z.object({ url: z.string().transform(shout), token: z.string().regex(/^sk_/), wait: z.number().default(3) }),
    db: z.object({ host: z.string(), port: z.number() }),
  })
  const section = (properties, required = Object.keys(properties)) => ({ type: 'object', properties, required })
  const SCHEMAS = {
    zod: inZod.refine(({ api }) => api.token.length > 0),
    parameters: parameters({
      api: { url: param.string().convert(shout), token: param.string(), wait: param.int().default(3) },
      db: { host: param.string(), port: param.port() },
    }),
    arktype: type({
      api: { url: 'string.upper', token: 'string', wait: 'number = 3' },
      db: { host: 'string', port: 'number' },
    }),
    ajv: jsonSchema(
      section({
        api: section(
          { url: { type: 'string' }, token: { type: 'string', pattern: '^sk_' }, wait: { type: 'number', default: 3 } },
          ['url', 'token'],
        ),
        db: section({ host: { type: 'string' }, port: { type: 'number' } }),
      }),
    ),
  }
  const from = (schema, variables, paths = ['api.url', 'api.wait']) =>
    built(define(paths, { schema, strict: true, providers: [env({ prefix: 'A', env: variables })] }))

  describe.each(Object.entries(SCHEMAS))('with %s', (name, schema) => {
    it('gives the final public values', async () => {
      expect(await from(schema, { A_API_URL: 'u' })).toEqual({ api: { url: name === 'ajv' ? 'u' : 'U', wait: 3 } })
    })

    it.each([
      [{}, 'api.url'],
      [{ A_API_URL: 'u', A_DB_PORT: 'x' }, 'db.port'],
      [{ A_API_URL: 'u', A_API_WIAT: '1' }, 'api.wiat'],
    ])('fails on %j', async (variables, path) => {
      expect((await failure(from(schema, variables))).issues.map((issue) => issue.path)).toEqual([path])
    })
  })

  const live = ({ token }) => ({ live: token.startsWith('sk_live') })

  it.each([
    ['zod', z.object({ token: z.string() }).transform(live), 'live'],
    ['a section in zod', z.object({ pay: z.object({ token: z.string() }).transform(live) }), 'pay.live'],
    ['valibot', toStandardJsonSchema(v.pipe(v.object({ token: v.string() }), v.transform(live))), 'live'],
    ['arktype', type({ token: 'string' }).pipe(live), 'live'],
    ['a section in arktype', type({ pay: type({ token: 'string' }).pipe(live) }), 'pay.live'],
  ])('asks for a key that a transform could make a public value of, in %s', async (_, schema, path) => {
    expect((await failure(from(schema, {}, [path]))).message).toMatch(/without (pay.)?token/)
  })

  it('does without the secret of a reference, and a folder of secrets, unless a public value uses it', async () => {
    const values = { db: { url: 'postgres://u:${DB_PASSWORD}@h/d' }, name: 'n' }
    const providers = [interpolate(memory(values)), secretsDir(scratch()('absent'))]
    const schema = z.object({ db: z.object({ url: z.url() }), name: z.string() })
    expect(await built(define(['name'], { schema, providers }))).toEqual({ name: 'n' })
    expect((await failure(built(define(['db'], { schema, providers })))).code).toBe('public_secret')
  })
})

it.each([
  ['b', 'c', 'a', 'b'],
  [undefined, 'c', 'b', 'c'],
  [undefined, undefined, 'b', 'b'],
  [undefined, undefined, 'other', 'a'],
])(
  "chooses, from the plugin's %s, the definition's %s and the mode %s, the profile %s",
  (chosen, ownProfile, mode, wanted) => {
    expect(profileFor({ profiles: ['a', 'b', 'c'], ownProfile }, chosen, mode)).toBe(wanted)
  },
)

it('keeps any text as text, in a script of ASCII with no <', () => {
  const piece = fc.oneof(
    fc.constantFrom('</script><!--', '\u2028', "'", '\\', '$&', '`${', '\ud800'),
    fc.string({ unit: 'binary' }),
  )
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''))
  const definition = define(['a'], { notSecret: ['**'] })
  fc.assert(
    fc.property(text, text, (key, value) => {
      const script = publicScript(definition, { a: [{ [`k${key}`]: value }] })
      expect(script).toMatch(/^[ -;=-~]+$/)
      expect(onPage(script)).toEqual({ a: [{ [`k${key}`]: value }] })
    }),
  )
})

it('gives the server the values of its script, frozen, and fails before there is one', () => {
  expect(() => publicValues()).toThrow('No public values')
  publicScript(define(['a']), { a: { b: 1 }, c: 2 })
  expect([publicValues(), Object.isFrozen(publicValues().a)]).toEqual([{ a: { b: 1 } }, true])
})

it('warns a server that has used the values of the build before it made its script', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const module = await import(`data:text/javascript,${encodeURIComponent(moduleFor({ a: 1 }, 'server'))}`)
  expect(module.publicValues()).toEqual({ a: 1 })
  publicScript(define(['a']), { a: 2 })
  expect([module.publicValues(), warn.mock.calls.length]).toEqual([{ a: 2 }, 1])
})

it.each([() => varve({ scirpt: 'a.js' }), () => withVarve({}, { script: 'a.js' })])(
  'refuses an unknown option: %s',
  (action) => {
    expect(failure(action).code).toBe('invalid_option')
  },
)
