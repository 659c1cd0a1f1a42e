import { readFileSync } from 'node:fs'
import { changeLayers, interpolate, loadConfig, loadConfigSync, memory, mount, remap, tolerant } from '@varve/core'
import { env } from '@varve/provider-env'
import { fromText, secretsDir } from '@varve/provider-file'
import { param, parameters } from '@varve/schema'
import { fail, fromPlain, toPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { withDotenv } from '../environment/load.js'
import { CANARY, expectNoCanary, expectSecret } from '../support/canary.js'
import { failure, scratch, source, watched } from '../support/helpers.js'

const throwing = (message) => ({
  name: 'other',
  load() {
    throw new Error(message)
  },
})

it('hides a token in a failure that tolerant turns into a warning', async () => {
  const { config, warnings } = await watched(loadConfig, { providers: [tolerant(throwing(`sent\nBearer ${CANARY}`))] })
  expect(warnings).toMatchObject([{ code: 'provider_failed', message: expect.stringContaining('Bearer [redacted]') }])
  expectNoCanary([warnings, config.warnings, config.status()])
})

describe.each([
  ['one line', CANARY],
  ['two lines', `one\n${CANARY}`],
  ['quotes and spaces', `a "b" ${CANARY}\\`],
  ['more text than a message holds', `${CANARY}-`.repeat(100)],
])("another layer's password of %s", (_, password) => {
  const layer = memory({ db: { pin: password } })
  it.each([
    ['an error', () => throwing(`cannot log in with ${password}`)],
    ['fail()', () => ({ name: 'other', load: async () => fail('denied', `refused ${JSON.stringify(password)}`) })],
    ['a URL', () => throwing(`GET /?p=${encodeURIComponent(password)}`)],
  ])('is hidden in %s on the first load', async (_, other) => {
    const error = await failure(loadConfig({ secrets: ['db.pin'], providers: [other(), layer] }))
    expect(error.message).toContain('[redacted]')
    expectNoCanary(error)
  })
})

it.each([`${CANARY} and more`, `{"first": "of many", "second": ${CANARY}}`])(
  'hides %s when JSON.parse fails on it in a wrapper',
  (text) => {
    const parsing = changeLayers(env({ prefix: 'A', env: { A_DB_PIN: text } }), (root) =>
      JSON.parse(root.getValue('db_pin')),
    )
    const schema = parameters({ db: { pin: param.string('PIN').sensitive() } })
    const error = failure(() => loadConfigSync({ schema, providers: [parsing] }))
    expect(error.message).toContain('not valid JSON')
    expectNoCanary(error)
  },
)

it('hides a secret default that validate quotes', () => {
  const schema = parameters({ pin: param.string('PIN').sensitive().default('hunter2').quiet() })
  const error = failure(() => loadConfigSync({ schema, validate: ({ pin }) => fail('weak', `${pin} is too short`) }))
  expect(error.issues[0].message).toBe('[redacted] is too short')
})

it('hides a replaced secret that a lasting warning quotes', async () => {
  const store = source('store', { password: CANARY })
  const warning = { name: 'other', load: ({ warn }) => warn(`tried ${CANARY}`) ?? {} }
  const { config } = await watched(loadConfig, { providers: [store, warning] })
  for (const password of ['second', 'third']) {
    store.layer = { password }
    await config.reload()
  }
  expectNoCanary([config.warnings, config.status()])
})

it('knows a secret that is only a part of a value, and one that a reload has replaced', async () => {
  const store = source('store', { password: 'replaced-1', short: { token: 'test' } })
  const embedding = interpolate(memory({ u: 'a-${DB_PASSWORD}' }), { env: { DB_PASSWORD: CANARY } })
  const config = await loadConfig({ providers: [store, embedding] })
  store.layer = { password: 'current' }
  await config.reload()
  expect(config.redact(`${CANARY} replaced-1 test latest`)).toBe('[redacted] [redacted] [redacted] latest')
})

it('leaves its own advice whole beside a password that is a common word', () => {
  const schema = parameters({ admin: { password: param.string('A') }, db: { password: param.string('B') } })
  const providers = [memory({ admin: { password: 'password' } }), env({ env: {} })]
  expect(failure(() => loadConfigSync({ schema, providers })).issues[0].message).toBe(
    'db.password: missing; set DB__PASSWORD',
  )
})

describe('a mark', () => {
  it("reaches the values of a file that a variable names, beside another variable's", async () => {
    const variables = { APP_DB_HOST: 'h', APP_DB_FILE: scratch({ db: JSON.stringify({ pin: CANARY }) })('db') }
    const providers = [env({ prefix: 'APP', env: variables, readFile: readFileSync })]
    await expectSecret({ defaults: { db: { host: '', pin: '' } }, providers }, 'db.pin')
  })

  const aliased = () => fromText(`password: &p ${CANARY}\nopen: { copy: *p }`, 'yaml')
  const inSection = { name: 'section', load: () => fromPlain({ a: fromPlain({ b: CANARY }).hint({ secret: true }) }) }
  it.each([
    ['an alias under mount', () => mount('m', aliased()), 'm.open.copy'],
    ['an alias without its anchor', () => changeLayers(aliased(), (root) => root.child('open')), 'copy'],
    ['a key that is renamed', () => remap(memory({ password: CANARY }), { password: 'word' }), 'word'],
    ['a key that leaves a secret section', () => remap(inSection, { 'a.b': 'c' }), 'c'],
    [
      'a value that leaves its name',
      () => remap(memory({ v: { name: 'TOKEN', value: CANARY } }), { 'v.value': 'w' }),
      'w',
    ],
    [
      'a tree that is rebuilt',
      () => changeLayers(secretsDir(scratch({ a: CANARY })()), (root) => fromPlain(toPlain(root))),
      'a',
    ],
  ])('stays on %s', (_, provider, path) => expectSecret({ providers: [provider()] }, path))

  it.each([
    [{ aliases: { password: 'x' } }, { password: CANARY }],
    [{ aliases: { old: 'x' }, secrets: ['old'] }, { old: CANARY }],
  ])('is not needed for an alias, with %j', (options, values) =>
    expectSecret({ ...options, providers: [memory(values)] }, 'x'),
  )

  it('is not put on a moved key that notSecret names', () => {
    const config = loadConfigSync({
      notSecret: ['header'],
      providers: [remap(memory({ token: 'x' }), { token: 'header' })],
    })
    expect(config.toJSON()).toEqual({ header: 'x' })
  })

  it.each([
    ['bind', `STRIPE=${CANARY}\nMIDDLE=\${STRIPE}\nU=a:\${MIDDLE}`, { bind: { k: 'STRIPE' } }],
    ['a prefix', `APP_K=${CANARY}\nAPP_U=a:\${APP_K}`, { prefix: 'APP' }],
  ])('follows an entry that reaches a secret key through %s', (_, text, options) => {
    for (const strict of [false, true]) {
      const declared = { defaults: { k: '', u: '' }, secrets: ['k'], strict }
      const { config } = withDotenv(text, (real) => [env({ env: real, ...options })], declared)
      expect(config.values.u).toBe(`a:${CANARY}`)
      expectNoCanary([config, config.values, config.explain()])
    }
  })
})

describe('the configuration', () => {
  const password = 'p"a\\s s/é\n😀&%'
  const values = { db: { password, host: 'h', url: 'db://u:a%40bcd@h/x' }, pin: 1234, short: { token: 'ab' } }
  const config = loadConfigSync({
    secrets: ['pin'],
    providers: [memory({ db: { password: 'overridden' } }), memory(values)],
  })

  it.each([
    ['db.password', true],
    ['db.url', true],
    ['db', true],
    ['db.host', false],
    ['absent.apiKey', true],
    ['absent', false],
  ])('says of %s that isSecret is %s', (path, expected) => expect(config.isSecret(path)).toBe(expected))

  it.each([
    [`<${password}>`, '<[redacted]>'],
    [JSON.stringify(password), '"[redacted]"'],
    [JSON.stringify(JSON.stringify(password)), '"\\"[redacted]\\""'],
    [`${encodeURIComponent(password)} ${encodeURI(password)}`, '[redacted] [redacted]'],
    [encodeURIComponent(password).replace(/%../g, (code) => code.toLowerCase()), '[redacted]'],
    [`${new URLSearchParams({ p: password })}`, 'p=[redacted]'],
    ['a@bcd a%40bcd', '[redacted] [redacted]'],
    ['overridden', '[redacted]'],
    ['1234 at 17123400', '[redacted] at 17123400'],
    ['ab in a table on h', '[redacted] in a table on h'],
  ])('redacts %j', (text, expected) => expect([text].map(config.redact)).toEqual([expected]))
})
