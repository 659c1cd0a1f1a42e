import { loadConfig } from '@varve/core'
import { consul } from '@varve/provider-consul'
import { describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, put, scratch, watched } from '../support/helpers.js'
import { startAgent, startStandIn } from './consul-stand-in.js'
import { certificates, onPath } from './servers.js'

const open = (agent, options) =>
  watched(loadConfig, {
    providers: [consul({ address: agent.address, prefix: 'app', env: {}, name: 'kv', ...options })],
  })

describe.each([
  ['the stand-in', true, () => startStandIn()],
  ['a real agent', onPath('consul'), startAgent],
])('%s, through the consul client', (_, available, start) => {
  it.skipIf(!available)('reads, blocks, compares and swaps, and deletes', async () => {
    const { client } = await start()
    const { kv } = client
    expect(await kv.get('app/a')).toBeUndefined()
    expect([
      await kv.set({ key: 'app/a', value: '1', cas: 0 }),
      // The client gives a reply of `false` as undefined.
      (await kv.set({ key: 'app/a', value: '2', cas: 0 })) ?? false,
      await kv.set('app2/empty', ''),
    ]).toEqual([true, false, true])
    expect((await kv.get({ key: 'app', recurse: true })).map(({ Key, Value }) => [Key, Value])).toEqual([
      ['app/a', '1'],
      ['app2/empty', null],
    ])
    const blocked = kv.get({ key: 'app/a', index: `${(await kv.get('app2/empty')).ModifyIndex}`, wait: '30s' })
    expect(await kv.set({ key: 'app/a', value: '3', cas: (await kv.get('app/a')).ModifyIndex })).toBe(true)
    expect((await blocked).Value).toBe('3')
    await expect(
      client.transaction.create([{ KV: { Verb: 'cas', Key: 'app/a', Value: '', Index: 1 } }]),
    ).rejects.toMatchObject({ statusCode: 409 })
    await kv.del('app/a')
    expect(await kv.get({ key: 'app/', recurse: true })).toBeUndefined()
  })

  it.skipIf(!available)('gives a key and a prefix an index that only their own writes and deletes move', async () => {
    const agent = await start()
    const indexes = () =>
      Promise.all(
        ['app/a', 'app/?recurse'].map(async (path) =>
          Number((await fetch(`${agent.address}/v1/kv/${path}`)).headers.get('x-consul-index')),
        ),
      )
    await agent.apply({ 'app/a': '1', 'app/b': '1' })
    const [key, prefix] = await indexes()
    await agent.apply({ other: '1', 'app/a': '1' })
    expect(await indexes()).toEqual([key, prefix])
    await agent.apply({ 'app/b': undefined })
    const after = await indexes()
    expect([after[0], after[1] > prefix]).toEqual([key, true])
  })

  it.skipIf(!available)('saves a value of 512 KiB, and says which limit a larger save passes', async () => {
    const agent = await start()
    await agent.put('app/other', '1')
    const { config } = await open(agent)
    const text = (kibibytes) => 'x'.repeat(kibibytes * 1024)
    for (const [values, reason] of [
      [{ a: `${text(512)}x` }, /app\/a is too large.*524289 bytes.*kv_max_value_size/],
      [{ a: text(200), b: text(200) }, /2 keys with 409600 bytes.*txn_max_req_len/],
      [Object.fromEntries(Array.from({ length: 129 }, (_, n) => [`k${n}`, 1])), /129 keys.*takes 128 keys/],
    ]) {
      expect((await failure(config.save('kv', values))).message).toMatch(reason)
    }
    expect(await agent.dump()).toEqual({ 'app/other': '1' })
    await config.save('kv', { a: text(512) })
    expect(config.get('a')).toHaveLength(512 * 1024)
  })

  it.skipIf(!available).each([[{ a: 2 }], [{ a: 2, b: 2 }]])("keeps a key's flags when it saves %j", async (values) => {
    const agent = await start()
    await fetch(`${agent.address}/v1/kv/app/a?flags=18446744073709551615`, { method: 'PUT', body: '1' })
    await (await open(agent)).config.save('kv', values)
    expect(await (await fetch(`${agent.address}/v1/kv/app/a`)).text()).toMatch(/"Flags": ?18446744073709551615/)
  })
})

it.each([[{ namespace: 'team' }], [{ partition: 'east' }], [{ namespace: 'team', partition: 'east' }]])(
  'saves one key and several in %j, and nowhere else',
  async (scope) => {
    const agent = Object.assign(await startStandIn(), { enterprise: true })
    const { config } = await open(agent, scope)
    for (const values of [{ a: 1 }, { b: 1, c: 1 }, { a: 2 }, { b: undefined, c: 2 }]) await config.save('kv', values)
    expect([config.values, await agent.dump()]).toEqual([{ a: '2', c: '2' }, {}])
    expect([...agent.table(scope.namespace, scope.partition).keys.keys()]).toEqual(['app/a', 'app/c'])
  },
)

it('follows an index that goes backwards', async () => {
  const agent = await startStandIn()
  agent.index = 500
  await agent.put('app/a', 'before')
  const { reaches } = await open(agent, { wait: 200 })
  await expect.poll(() => agent.requests.at(-1).url).toContain('index=501')
  agent.index = 1
  for (const a of ['restored', 'after']) {
    await agent.put('app/a', a)
    await reaches({ a })
  }
  await expect.poll(() => agent.requests.at(-1).url).toContain('index=3')
})

it('serves the last good data through an outage, which it reports once', async () => {
  const agent = await startStandIn()
  await agent.put('app/a', '1')
  const { config, errors, reaches } = await open(agent, { wait: 50 })
  agent.outage = [500, 'No cluster leader']
  const before = agent.requests.length
  await expect.poll(() => agent.requests.length).toBeGreaterThan(before + 3)
  expect([config.values, errors.map(({ code }) => code)]).toEqual([{ a: '1' }, ['unreachable']])
  agent.outage = undefined
  await agent.put('app/a', '2')
  await reaches({ a: '2' })
})

describe('ACLs', () => {
  const acl = { all: () => true, reader: (_, write) => !write, some: (key) => key !== 'app/b', none: () => false }

  it.each([
    ['some', 'hides some keys'],
    ['none', 'hides all keys'],
    [undefined, 'is anonymous'],
    [CANARY, 'is unknown'],
  ])('denies the token %s, which %s', async (token) => {
    const agent = await startStandIn()
    await agent.apply({ 'app/a': '1', 'app/b': '2' })
    agent.acl = acl
    const error = await failure(open(agent, { token }))
    expect(error.code).toBe('denied')
    expectNoCanary(error)
  })

  it('tells a denied write from a conflict, and takes up a rotated token', async () => {
    const agent = Object.assign(await startStandIn(), { acl })
    const tokenFile = scratch({ token: 'reader\n' })('token')
    const { config } = await open(agent, { tokenFile })
    for (const values of [{ a: 1 }, { a: 1, b: 2 }])
      expect((await failure(config.save('kv', values))).code).toBe('denied')
    put(tokenFile, 'all')
    await config.save('kv', { a: 1 })
    expect(config.values).toEqual({ a: '1' })
  })
})

it('takes its address, token, login and mutual TLS from the variables, and sends the datacenter', async () => {
  const { at, pem } = certificates()
  const agent = await startStandIn(pem)
  const env = {
    CONSUL_HTTP_ADDR: `127.0.0.1:${agent.port}`,
    CONSUL_HTTP_SSL: 'true',
    CONSUL_HTTP_TOKEN: 'token-1',
    CONSUL_HTTP_AUTH: 'u:pass-1',
    CONSUL_CACERT: at('ca'),
    CONSUL_CLIENT_CERT: at('cert'),
    CONSUL_CLIENT_KEY: at('key'),
  }
  await open(agent, { address: undefined, env, datacenter: 'dc1' })
  expect(agent.requests[0]).toMatchObject({
    url: '/v1/kv/app/?dc=dc1&recurse=true',
    headers: { 'x-consul-token': 'token-1', authorization: `Basic ${btoa('u:pass-1')}` },
  })
  expect((await failure(open(agent, { env, datacenter: 'dc2' }))).message).toContain('No path to datacenter')
  expect((await failure(open(agent, { env: { ...env, CONSUL_CACERT: '' } }))).code).toBe('unreachable')
})

it.each(['/app', 'a//b', 'a/../b', 'a\n'])('refuses the prefix %j, which would name another', (prefix) => {
  expect(failure(() => consul({ prefix, env: {} })).code).toBe('invalid_option')
})
