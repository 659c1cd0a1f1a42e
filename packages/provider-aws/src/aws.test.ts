import { loadConfig, memory, polled } from '@varve/core'
import { stringifyConfig } from '@varve/provider-file'
import { checkProvider } from '@varve/testkit'
import { describe, expect, it, onTestFinished } from 'vitest'
import { CANARY, expectNoCanary, expectSecret } from '../../../tests/support/canary.js'
import { FORMATS } from '../../../tests/support/formats.js'
import { codes, failure, watched } from '../../../tests/support/helpers.js'
import { refusal, standIn } from '../test/stand-in.js'
import { secretsManager, ssm } from './index.js'

async function start(contents) {
  const aws = await standIn(contents)
  onTestFinished(aws.close)
  return aws
}

const parametersOf = (values, folder = '/app') =>
  Object.entries(values).flatMap(([key, value]) =>
    typeof value === 'string'
      ? [{ Name: `${folder}/${key}`, Value: value, Type: 'SecureString' }]
      : parametersOf(value, `${folder}/${key}`),
  )
const holding = (values) => ({ parameters: parametersOf(values), secret: { SecretString: JSON.stringify(values) } })
const fromSsm = (aws, options) => ssm({ client: aws.ssm, path: '/app', ...options })
const fromSecret = (aws, options) => secretsManager({ client: aws.secrets, id: 'app', ...options })
const load = (provider, options) => loadConfig({ providers: [provider], ...options })

describe.each([
  ['ssm', fromSsm],
  ['secretsManager', fromSecret],
])('%s', (_, from) => {
  it.each([
    ['alone', (provider) => provider, ['load', 'origins', 'stale', 'abort', 'quoting', 'leaks']],
    ['polled', (provider) => polled(provider, 10), ['watch', 'unwatch', 'recovery', 'abort', 'quoting', 'leaks']],
  ])('passes the test kit, %s', async (_, wrap, expected) => {
    const { passed } = await checkProvider(async (values) => {
      const aws = await standIn(holding(values))
      return {
        provider: wrap(from(aws)),
        update: (next) => Object.assign(aws, holding(next), { answer: undefined }),
        corrupt: (text = '{') => Object.assign(aws, { answer: () => [200, text] }),
        stall: () => Object.assign(aws, { answer: () => undefined }),
        dispose: aws.close,
      }
    })
    expect(passed).toEqual(expect.arrayContaining(expected))
  })

  it.each([
    ['a refusal', 'denied', refusal('AccessDeniedException')],
    ['an expired token', 'denied', refusal('ExpiredTokenException')],
    ["a proxy's refusal", 'denied', () => [403, `<p>${CANARY}</p>`]],
    ['an absence', 'not_found', undefined],
    ['throttling', 'throttled', refusal('ThrottlingException')],
    ['an outage', 'unreachable', refusal('Other', 503)],
    ['a cut connection', 'unreachable', (_, request) => void request.socket.destroy()],
    ['an unknown error', 'remote_error', refusal(CANARY)],
    ['a reply that is not JSON', 'remote_error', () => [200, CANARY]],
    ['an empty reply', 'remote_error', () => [200, '']],
  ])('reports %s as %s, with no secret or credential', async (_, code, answer) => {
    const error = await failure(load(from(await start({ answer }))))
    expect(codes(error)).toEqual([code])
    expectNoCanary(error)
  })

  it('reports a closed port as unreachable', async () => {
    const aws = await standIn()
    await aws.close()
    expect((await failure(load(from(aws)))).code).toBe('unreachable')
  })

  it('gives up on a silent server', async () => {
    const aws = await start({ answer: () => undefined })
    expect((await failure(load(from(aws, { timeout: 50 })))).code).toBe('timeout')
  })

  it('drops its request when the signal aborts', async () => {
    const aws = await start({ answer: () => undefined })
    const controller = new AbortController()
    const failing = failure(load(from(aws), { signal: controller.signal }))
    await expect.poll(() => aws.waiting).toBe(1)
    controller.abort()
    expect((await failing).code).toBe('closed')
    await expect.poll(() => aws.waiting).toBe(0)
  })

  it.each([{ bytes: 10 }, { depth: 1 }, { nodes: 2 }])('keeps to the limit %o', async (limits) => {
    const error = await failure(load(from(await start(holding({ db: { a: CANARY, b: CANARY } }))), { limits }))
    expect([error.code, error.message]).toEqual(['limit_exceeded', expect.stringContaining(Object.keys(limits)[0])])
    expectNoCanary(error)
  })

  it.each([{ client: { send() {} } }, { client: undefined }, { path: 'app', id: '' }, { timeout: 0 }])(
    'refuses the options %o',
    async (options) => {
      const aws = await start()
      expect(failure(() => from(aws, options)).code).toBe('invalid_option')
    },
  )

  it.each(['DB_HOST', 'DB__HOST', 'db_host'])('matches %s to a declared db.host, and keeps it secret', async (name) => {
    const aws = await start(holding({ [name]: CANARY, MAX_CONN: '2', OTHER_NAME: 'x' }))
    const defaults = { db: { host: '', port: 1 }, maxConn: 1 }
    const { config } = await watched(loadConfig, { providers: [from(aws)], defaults })
    expect(config.values).toEqual({ db: { host: CANARY, port: 1 }, maxConn: 2, OTHER_NAME: 'x' })
    expectNoCanary([config, config.explain()])
  })

  it('refuses DB_HOST beside another value for db.host', async () => {
    const aws = await start(holding({ DB_HOST: CANARY, db: { host: `${CANARY}2` } }))
    const error = await failure(load(from(aws), { defaults: { db: { host: '' } } }))
    expect(error.code).toBe('duplicate_key')
    expectNoCanary(error)
  })

  it('is read-only', async () => {
    const provider = from(await start(holding({ a: '1' })))
    expect((await failure((await load(provider)).save(provider, { a: '2' }))).code).toBe('cannot_save')
  })

  it('hides its values from logging, explain and events', async () => {
    const provider = from(await start(holding({ db: { word: CANARY } })))
    await expectSecret({ providers: [provider] }, 'db.word')
    expectNoCanary(provider)
  })

  it("hides its values from an export, and leaves another layer's shown", async () => {
    const provider = from(await start(holding({ db: { word: CANARY } })))
    const config = await loadConfig({ providers: [memory({ db: { host: 'shown' } }), provider] })
    const text = stringifyConfig(config, FORMATS.json)
    expect(text).toContain('shown')
    expectNoCanary(text)
  })

  it('hides its values from errors and warnings, also when they rotate', async () => {
    const aws = await start(holding({ port: '1', db: { word: CANARY } }))
    const options = { providers: [polled(from(aws), 10)], defaults: { port: 0 } }
    const { config, errors, warnings, events } = await watched(loadConfig, options)
    Object.assign(aws, holding({ port: '1', db: { word: `${CANARY}2` } }))
    await expect.poll(() => config.get('db.word')).toBe(`${CANARY}2`)
    Object.assign(aws, holding({ port: CANARY }))
    await expect.poll(() => errors.flatMap(codes)).toContain('not_a_number')
    expectNoCanary([errors, warnings, events])
  })
})

describe('Parameter Store', () => {
  const many = Array.from({ length: 25 }, (_, index) => ({ Name: `/app/k${index}`, Value: `${index}` }))

  it('follows every page, empty ones too', async () => {
    const aws = await start({ parameters: many })
    expect([(await load(fromSsm(aws))).keys().length, aws.requests]).toEqual([25, 6])
  })

  it.each([
    ['/app', { db: { port: '1' }, hosts: ['a', 'b'] }],
    ['/app/', { db: { port: '1' }, hosts: ['a', 'b'] }],
    ['/', { app: { db: { port: '1' }, hosts: ['a', 'b'] }, app2: { x: '2' }, bare: '3' }],
  ])('reads and shows the plain parameters under %s', async (path, values) => {
    const parameters = [
      { Name: '/app/db/port', Value: '1' },
      { Name: '/app/hosts', Value: 'a,b', Type: 'StringList' },
      { Name: '/app2/x', Value: '2' },
      { Name: 'bare', Value: '3' },
    ]
    expect((await load(fromSsm(await start({ parameters }), { path }))).toJSON()).toEqual(values)
  })

  it('names the parameter and its version', async () => {
    const config = await load(fromSsm(await start({ parameters: [{ Name: '/app/a/b', Value: '1', Version: 7 }] })))
    expect(config.explain('a.b').origin).toEqual({ provider: 'ssm:/app/', source: '/app/a/b', revision: '7' })
  })

  it('keeps a parameter that is also a folder, with a warning', async () => {
    const aws = await start({ parameters: parametersOf({ 'log/path': `${CANARY}2`, log: CANARY }) })
    const { config, warnings } = await watched(loadConfig, { providers: [fromSsm(aws)] })
    expect([config.get('log'), config.get('log.path')]).toEqual([CANARY, `${CANARY}2`])
    expect(warnings.map(({ code }) => code)).toEqual(['key_is_folder'])
    expectNoCanary([warnings, config, config.explain()])
  })

  it.each([
    ['is throttled', 'throttled', refusal('ThrottlingException')],
    ['is blank', 'remote_error', () => [200, {}]],
    ['leads to itself', 'remote_error', () => [200, { Parameters: [], NextToken: 'next' }]],
    ['lacks a value', 'remote_error', () => [200, { Parameters: [{ Name: '/app/x' }] }]],
    ['strays from the path', 'remote_error', () => [200, { Parameters: [{ Name: '/app2/x', Value: '1' }] }]],
    ['never ends', 'limit_exceeded', ({ NextToken }) => [200, { Parameters: [], NextToken: `${NextToken}x` }]],
  ])('gives no partial layer if a later page %s', async (_, code, later) => {
    const first = [200, { Parameters: many.slice(0, 2), NextToken: 'next' }]
    const aws = await start({ answer: (input, request) => (input.NextToken ? later(input, request) : first) })
    expect((await failure(load(fromSsm(aws), { limits: { bytes: 100 } }))).code).toBe(code)
  })
})

describe('Secrets Manager', () => {
  const text = (SecretString) => ({ SecretString })
  const binary = (bytes) => ({ SecretBinary: Buffer.from(bytes).toString('base64') })

  it.each([
    ['an object', text('{"a":{"b":[1,true]}}'), undefined, { a: { b: [1, true] } }],
    ['an object at a key', text(' {"user":"u"}\n'), 'db', { db: { user: 'u' } }],
    ['a long number', text('{"n":12345678901234567890}'), undefined, { n: 12345678901234567890n }],
    ['plain text', text(' a=b '), 'db.word', { db: { word: ' a=b ' } }],
    ['text that starts with a brace', text('{x9'), 'word', { word: '{x9' }],
    ['digits', text('007'), ['a.b'], { 'a.b': '007' }],
    ['binary text', binary('é'), 'word', { word: 'é' }],
  ])('reads %s', async (_, secret, at, values) => {
    expect((await load(fromSecret(await start({ secret }), { at }))).values).toEqual(values)
  })

  it.each([
    ['text with no key', 'root_not_map', text(CANARY), undefined],
    ['broken JSON', 'syntax', text(`{"a":${CANARY}}`), 'db'],
    ['bytes that are not text', 'bad_encoding', binary([255]), 'word'],
    ['__proto__', 'forbidden_key', text(`{"__proto__":"${CANARY}"}`), undefined],
  ])('refuses %s', async (_, code, secret, at) => {
    const error = await failure(load(fromSecret(await start({ secret }), { at })))
    expect(error.code).toBe(code)
    expectNoCanary(error)
  })

  it.each([`{"${CANARY}`, `{'${CANARY}`, `{"a": "${CANARY}"}`])('reads %s as text at a string key', async (word) => {
    const provider = fromSecret(await start({ secret: text(word) }), { at: 'db.word' })
    const config = await load(provider, { defaults: { db: { word: '' } } })
    expect(config.values).toEqual({ db: { word } })
    expectNoCanary(config.explain())
  })

  it('matches a name under at', async () => {
    const provider = fromSecret(await start({ secret: text('{"POOL_SIZE":"5"}') }), { at: 'db' })
    expect((await load(provider, { defaults: { db: { pool: { size: 1 } } } })).get('db.pool.size')).toBe(5)
  })

  it('hides plain text, and names the secret and its version', async () => {
    const provider = fromSecret(await start({ secret: text(CANARY) }), { at: 'db.word' })
    await expectSecret({ providers: [provider] }, 'db.word')
    const { origin } = (await load(provider)).explain('db.word')
    expect(origin).toEqual({ provider: 'secretsManager:app', source: 'app', revision: 'v1' })
  })
})
