import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { loadConfig, memory } from '@varve/core'
import { consul } from '@varve/provider-consul'
import { etcd } from '@varve/provider-etcd'
import { yaml } from '@varve/provider-file/yaml'
import { checkProvider } from '@varve/testkit'
import { describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary, expectSecret } from '../support/canary.js'
import { codes, failure, scratch, script, startNode, watched } from '../support/helpers.js'
import { startAgent, startStandIn } from './consul-stand-in.js'
import { hasEtcd, startEtcd } from './etcd-server.js'
import { freePorts, listen, onPath } from './servers.js'

const connectEtcd = (endpoints, options) => etcd({ endpoints, ...options })
const connectConsul = (address, options) => consul({ address, env: {}, ...options })
const nowhere = async () => `http://127.0.0.1:${await freePorts(1)}`

describe.each([
  ['etcd', hasEtcd, async () => (await startEtcd())[0], connectEtcd],
  ["Consul's stand-in", true, () => startStandIn(), connectConsul],
  ['a real Consul agent', onPath('consul'), startAgent, connectConsul],
])('%s', (name, available, start, connect) => {
  const test = it.skipIf(!available)
  async function open(keys, options = {}, more = {}) {
    const store = await start()
    await store.apply({ unrelated: '', ...keys })
    const provider = () => connect(store.address, { prefix: 'app', name: 'store', ...options })
    return { store, provider, ...(await watched(loadConfig, { providers: [provider()], ...more })) }
  }

  test('keeps the provider contract', async () => {
    const store = await start()
    let count = 0
    const report = await checkProvider(
      async (values) => {
        const prefix = `case${count++}`
        const update = ({ level, app }) =>
          store.apply({
            [`${prefix}/level`]: level,
            [`${prefix}/app/title`]: app.title,
            [`${prefix}/app/mode`]: app.mode,
          })
        await update(values)
        return {
          provider: connect(store.address, { prefix }),
          reopen: () => connect(store.address, { prefix }),
          update,
          corrupt: (text = '') => store.put(`${prefix}/level`, Buffer.concat([Buffer.from(text), Buffer.of(0xff)])),
        }
      },
      { timeout: 20_000 },
    )
    expect(report.skipped).toEqual([])
  })

  test('reads a prefix and no sibling, with keys and revisions as origins', async () => {
    const { config } = await open(
      { 'app/db/port': '5432', 'app/a b/é': '', 'app/folder/': '', 'app2/x': 'no' },
      {},
      { defaults: { db: { port: 0 } } },
    )
    expect([config.values, config.warnings]).toEqual([{ db: { port: 5432 }, 'a b': { é: '' } }, []])
    expect(config.explain('db.port').origin).toEqual({
      provider: 'store',
      source: 'app/db/port',
      revision: expect.stringMatching(/^\d+$/),
    })
  })

  test('keeps, warns of, and saves to a key that is both a value and a folder', async () => {
    const { config, warnings, store } = await open({ 'app/log': 'on', 'app/log/path': 'x' })
    expect([config.get('log'), config.get('log.path'), warnings[0].code]).toEqual(['on', 'x', 'key_is_folder'])
    await config.save('store', { 'log.path': 'y' })
    expect(await store.dump()).toEqual({ 'app/log': 'on', 'app/log/path': 'y', unrelated: '' })
  })

  test('follows a transaction as one change, and falls back when the last key goes', async () => {
    const { store, events, reaches, errors } = await open({}, {}, { defaults: { a: 0, b: 0 } })
    await store.apply({ 'app/a': '1', 'app/b': '1' })
    await reaches({ a: 1, b: 1 })
    await store.apply({ 'app/a': undefined, 'app/b': undefined })
    await reaches({ a: 0, b: 0 })
    expect([events.map((changes) => changes.length), errors]).toEqual([[2, 2], []])
  })

  test('reads, follows and saves a document, with its comments', async () => {
    const { store, config, reaches, errors, events } = await open(
      { doc: 'a: 1 # kept\n', doc2: 'b: 1' },
      { prefix: undefined, key: 'doc', format: yaml },
    )
    expect(config.explain('a').origin).toMatchObject({
      source: 'doc',
      revision: expect.any(String),
      range: { start: { line: 1, column: 4 } },
    })
    await config.save('store', { a: 2 })
    expect((await store.dump()).doc).toBe('a: 2 # kept\n')
    await store.put('doc', 'a: [')
    await expect.poll(() => errors[0]?.code).toBe('syntax')
    expect((await failure(config.save('store', { a: 9 }))).code).toBe('conflict')
    await store.put('doc', 'a: 3')
    await reaches({ a: 3 })
    expect(events).toHaveLength(2)
  })

  test.each([[{ a: 'mine' }], [{ a: 'mine', c: 'new' }], [{ a: undefined }], [{ b: 'mine' }]])(
    'refuses the stale save %j whole, and takes it after a reload',
    async (values) => {
      const { store, config } = await open({ 'app/a': 'old' }, {}, { watch: false })
      await store.apply({ 'app/a': 'theirs', 'app/b': 'theirs' })
      expect((await failure(config.save('store', values))).code).toBe('conflict')
      expect(await store.dump()).toEqual({ 'app/a': 'theirs', 'app/b': 'theirs', unrelated: '' })
      await config.reload()
      await config.save('store', values)
      expect(config.values).toEqual({ a: 'theirs', b: 'theirs', ...values })
    },
  )

  test('loses no increment among racing writers', async () => {
    const { provider, reaches } = await open({ 'app/n': '0' })
    const writer = async () => {
      const config = await loadConfig({ providers: [provider()] })
      for (let done = 0; done < 5; ) {
        const error = await config.save('store', { n: config.int('n') + 1 }).catch((thrown) => thrown)
        expect(error?.code ?? 'conflict').toBe('conflict')
        if (error) await config.reload()
        else done++
      }
    }
    await Promise.all(Array.from({ length: 6 }, writer))
    await reaches({ n: '30' })
  })

  test('loads and follows 10,000 keys', async () => {
    const store = await start()
    for (let batch = 0; batch < 100; batch++)
      await store.apply(
        Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`app/s${batch}/k${n}`, `${batch}.${n}`])),
      )
    const { config } = await watched(loadConfig, { providers: [connect(store.address, { prefix: 'app' })] })
    await store.put('app/s99/k99', 'last')
    await expect.poll(() => config.get('s99.k99')).toBe('last')
    expect(
      Object.fromEntries(Object.entries(config.flat()).map(([key, value]) => [`app/${key.replace('.', '/')}`, value])),
    ).toEqual(await store.dump())
  })

  test('fails over past a dead and a silent endpoint, to read, watch and save', async () => {
    const store = await start()
    const providers = [
      connect([await nowhere(), (await listen(() => {})).address, store.address], {
        prefix: 'app',
        timeout: 1000,
        name: 'store',
      }),
    ]
    const { config, reaches, errors } = await watched(loadConfig, { providers })
    await config.save('store', { a: 1 })
    await store.put('app/b', '2')
    await reaches({ a: '1', b: '2' })
    expect(errors).toEqual([])
  })

  test('hides a secret, and lets the process exit after close', async () => {
    const { store, provider } = await open({ 'app/db/password': CANARY })
    await expectSecret({ providers: [memory({ 'db.password': `${CANARY}0` }), provider()] }, 'db.password')
    const kind = name === 'etcd' ? name : 'consul'
    const program = `import { loadConfig } from '@varve/core'; import { ${kind} } from '@varve/provider-${kind}'
      const config = await loadConfig({ watch: true, providers: [${kind}({ endpoints: process.argv[1], address: process.argv[1], prefix: 'app', env: {} })] })
      config.onChange(() => config.close()); console.log('ready')`
    const running = startNode(script(program, store.address))
    await expect.poll(() => running.stdout).toBe('ready\n')
    await store.put('app/a', '1')
    expect([await running.exit, running.stderr]).toEqual([0, ''])
  })

  // A development agent forgets its keys when it stops.
  it.skipIf(!available || start === startAgent)(
    'starts on the last good data while the store is down, and catches up',
    async () => {
      const at = scratch()
      const defaults = { n: 0 }
      const { store, config, errors, provider } = await open(
        { 'app/n': '1' },
        { cacheFile: at('cache/app.json') },
        { defaults },
      )
      await store.put('app/n', 'refused')
      await expect.poll(() => errors.length).toBe(1)
      await config.close()
      await store.stop()
      const next = await watched(loadConfig, { defaults, providers: [provider()] })
      expect([next.config.values, next.warnings.map(({ code }) => code)]).toEqual([{ n: 1 }, ['using_cache']])
      expect([statSync(at('cache/app.json')).mode & 0o777, readdirSync(at('cache'))]).toEqual([0o600, ['app.json']])
      await store.start()
      await store.put('app/n', '2')
      await next.reaches({ n: 2 })
      expect([next.config.warnings, JSON.parse(readFileSync(at('cache/app.json'), 'utf8')).entries[0].value]).toEqual([
        [],
        'Mg==',
      ])
    },
  )
})

describe.each([
  ['etcd', connectEtcd],
  ['consul', connectConsul],
])('the %s transport', (kind, connect) => {
  const load = (address, options) =>
    failure(loadConfig({ providers: [connect(address, { prefix: 'app', ...options })] }))
  const endless = (_, response) => {
    const more = () => response.write(Buffer.alloc(1 << 16, 32), (error) => error || more())
    more()
  }

  it.each([
    ['silence', () => {}, 'timeout'],
    ['a reply that never finishes', (_, response) => response.write('{'), 'timeout'],
    ['a cut connection', (request) => request.socket.destroy(), 'unreachable'],
    ['no leader', (_, response) => response.writeHead(503).end('no leader'), 'unreachable'],
    ['a refusal', (_, response) => response.writeHead(403).end(), 'denied'],
    ['a plain 404', (_, response) => response.writeHead(404).end(), 'remote_error'],
    ['some other JSON', (_, response) => response.end('{}'), 'remote_error'],
    ['a web page', (_, response) => response.end('<html>'), 'remote_error'],
    ['an endless reply', endless, 'limit_exceeded'],
  ])('never takes %s for an empty configuration', async (_, handler, code) => {
    expect(codes(await load((await listen(handler)).address, { timeout: code === 'timeout' ? 200 : 30_000 }))).toEqual([
      code,
    ])
  })

  it('follows no redirect', async () => {
    let followed = false
    const target = await listen(() => {
      followed = true
    })
    const { address } = await listen((_, response) => response.writeHead(307, { Location: target.address }).end())
    expect([(await load(address)).message, followed]).toEqual([expect.stringContaining('redirect'), false])
  })

  it('names every endpoint that failed, and no credential', async () => {
    const echo = await listen(({ headers }, response) =>
      response.writeHead(500).end(`${CANARY} ${JSON.stringify(headers)}`),
    )
    const error = await load([(await nowhere()).replace('//', `//user:${CANARY}@`), echo.address], { token: CANARY })
    expect(codes(error)).toEqual(['unreachable', 'unreachable'])
    expectNoCanary(error)
  })

  it('stops a load when its signal aborts', async () => {
    let socket = null
    const { address } = await listen((request) => {
      socket = request.socket
    })
    const controller = new AbortController()
    const loading = loadConfig({
      signal: controller.signal,
      providers: [connect(address, { prefix: 'app', timeout: 100_000 })],
    })
    await expect.poll(() => socket).toBeTruthy()
    controller.abort()
    expect((await failure(loading)).code).toBe('closed')
    await expect.poll(() => socket.destroyed).toBe(true)
  })

  it('opens a cache of format version 1, and no other, and never to get round a denial', async () => {
    const cacheFile = scratch()('cache.json')
    const version1 = `{"version":1,"of":"${kind}::app/","savedAt":"2026-12-20T00:00:00.000Z","entries":[{"key":"app/a","value":"eA==","revision":"7"}]}`
    writeFileSync(cacheFile, version1)
    const config = await loadConfig({
      providers: [connect(await nowhere(), { prefix: 'app', cacheFile })],
      onWarning() {},
    })
    expect(config.explain('a')).toMatchObject({ value: 'x', origin: { source: 'app/a', revision: '7' } })
    expect(
      codes(await load((await listen((_, response) => response.writeHead(403).end())).address, { cacheFile })),
    ).toEqual(['denied'])
    for (const text of [
      version1.replace(':1,', ':2,'),
      version1.replace('::app', '::other'),
      version1.slice(0, -9),
      'null',
    ]) {
      writeFileSync(cacheFile, text)
      expect(codes(await load(await nowhere(), { cacheFile }))).toEqual(['unreachable', 'cache_unusable'])
    }
  })

  it.each([[{ prefix: undefined }], [{ key: 'k' }], [{ prefix: undefined, key: 'k' }]])(
    'refuses the options %j',
    (options) => {
      expect(failure(() => connect('127.0.0.1:1', { prefix: 'app', ...options })).code).toBe('invalid_option')
    },
  )
})
