import { loadConfig } from '@varve/core'
import { etcd } from '@varve/provider-etcd'
import { describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, watched } from '../support/helpers.js'
import { hasEtcd, startEtcd } from './etcd-server.js'
import { certificates } from './servers.js'

const GOOD = { a: '1', b: '1' }

async function follow(members, options = {}) {
  const [first] = members
  await first.apply({ 'app/a': '1', 'app/b': '0' })
  const endpoints = members.map(({ address }) => address)
  const live = await watched(loadConfig, {
    providers: [etcd({ endpoints, prefix: 'app', timeout: 2000, probeInterval: 200, ...options })],
  })
  // A change that arrives shows that the watch is up.
  await first.put('app/b', '1')
  await live.reaches(GOOD)
  return {
    ...live,
    async servesLastGood(code = /./, values = GOOD) {
      await expect.poll(() => live.errors.at(-1)?.code).toMatch(code)
      expect(live.config.values).toEqual(values)
    },
    async converges(member = first) {
      await live.reaches(
        Object.fromEntries(Object.entries(await member.dump()).map(([key, value]) => [key.slice(4), value])),
      )
    },
  }
}

describe.skipIf(!hasEtcd)('etcd', () => {
  it.each(['SIGKILL', 'SIGTERM'])('follows through a restart after %s', async (signal) => {
    const [server] = await startEtcd()
    const { servesLastGood, converges } = await follow([server])
    await server.stop(signal)
    await servesLastGood(/unreachable/)
    server.start()
    await server.put('app/a', '2')
    await converges()
  })

  it('notices a frozen server', async () => {
    const [server] = await startEtcd()
    const { servesLastGood, converges } = await follow([server])
    server.signal('SIGSTOP')
    await servesLastGood(/timeout/)
    server.signal('SIGCONT')
    await server.put('app/a', '2')
    await converges()
  })

  it('misses nothing that was compacted while it was cut off from a member', async () => {
    const [mine, other] = await startEtcd({ size: 3 })
    const { servesLastGood, converges, config } = await follow([mine])
    await mine.stop()
    await servesLastGood()
    await other.put('app/a', '2')
    const { header } = await other.apply({ 'app/b': undefined })
    await other.call('kv/compaction', { revision: header.revision, physical: true })
    mine.start()
    await converges(other)
    expect(config.values).toEqual({ a: '2' })
  })

  it('follows a wiped cluster, whose revisions start again', async () => {
    const [server] = await startEtcd()
    const { servesLastGood, converges } = await follow([server])
    await server.stop()
    await servesLastGood()
    server.wipe()
    server.start()
    for (const key of ['app/c', 'app/d', 'app/e']) {
      await server.put(key, 'new')
      await converges()
    }
  })

  it('renews a token that has expired', async () => {
    const [server] = await startEtcd({ flags: ['--auth-token-ttl=1'] })
    await server.secure(CANARY)
    const write = async (value) => {
      await expect
        .poll(() => server.logIn(CANARY).then(() => server.call('kv/put', { key: btoa('app/a'), value: btoa(value) })))
        .toBeTruthy()
    }
    const { config, reaches, errors } = await watched(loadConfig, {
      providers: [
        etcd({
          endpoints: server.address,
          prefix: 'app',
          username: 'reader',
          password: CANARY,
          probeInterval: 100_000,
        }),
      ],
    })
    await write('1')
    await reaches({ a: '1' })
    // Use extends a token, so ours is tried only every few seconds. It is newer than the provider's.
    await expect
      .poll(() => server.call('kv/range', { key: 'AA==' }).then(() => '', String), { interval: 2500 })
      .toContain('invalid auth token')
    await config.reload()
    await write('2')
    await reaches({ a: '2' })
    expect(errors).toEqual([])
  })

  it('reports denied access, at the start and when a role is revoked, and recovers when it is granted', async () => {
    const [server] = await startEtcd()
    await server.secure(CANARY)
    await server.logIn(CANARY)
    const reader = { username: 'reader', password: CANARY }
    for (const options of [{}, { ...reader, password: `${CANARY}x` }, { ...reader, prefix: 'other' }]) {
      const error = await failure(
        loadConfig({ providers: [etcd({ endpoints: server.address, prefix: 'app', ...options })] }),
      )
      expect(error.code).toBe('denied')
      expectNoCanary(error)
    }
    const { config, servesLastGood, converges } = await follow([server], reader)
    expect((await failure(config.save('etcd:app/', { a: 'x' }))).code).toBe('denied')
    await server.call('auth/user/revoke', { name: 'reader', role: 'reader' })
    await servesLastGood(/denied/)
    await server.logIn(CANARY)
    await server.put('app/a', '2')
    await server.call('auth/user/grant', { user: 'reader', role: 'reader' })
    await server.logIn(CANARY)
    await converges()
  })

  it('keeps the lease of a key that it saves', async () => {
    const [server] = await startEtcd()
    const { ID } = await server.call('lease/grant', { TTL: 600 })
    await server.call('kv/put', { key: btoa('app/a'), value: btoa('1'), lease: ID })
    const { config, reaches } = await watched(loadConfig, {
      providers: [etcd({ endpoints: server.address, prefix: 'app' })],
    })
    await config.save('etcd:app/', { a: 2, b: 2 })
    expect(config.values).toEqual({ a: '2', b: '2' })
    await server.call('lease/revoke', { ID })
    await reaches({ b: '2' })
  })

  it('takes a login that a cluster does not need', async () => {
    const { config } = await follow(await startEtcd(), { username: 'u', password: 'p' })
    expect(config.values).toEqual(GOOD)
  })

  it('speaks mutual TLS, and trusts nothing else', async () => {
    const { at, pem } = certificates()
    const [server] = await startEtcd({
      tls: pem,
      flags: [
        `--cert-file=${at('cert')}`,
        `--key-file=${at('key')}`,
        `--trusted-ca-file=${at('ca')}`,
        '--client-cert-auth',
      ],
    })
    await (await follow([server], { tls: pem })).converges()
    for (const tls of [{ ca: pem.ca }, { cert: pem.cert, key: pem.key }]) {
      expect(
        (await failure(loadConfig({ providers: [etcd({ endpoints: server.address, prefix: 'app', tls })] }))).code,
      ).toBe('unreachable')
    }
  })

  it('goes on following and saving when the watched member of three is frozen, and the next is killed', async () => {
    const members = await startEtcd({ size: 3 })
    // The leader is the last to be watched, so that no election makes the test wait.
    const statuses = await Promise.all(members.map((member) => member.call('maintenance/status', {})))
    const leader = members[statuses.findIndex(({ header, leader }) => header.member_id === leader)]
    const order = [...members.filter((member) => member !== leader), leader]
    const { config, reaches, errors } = await follow(order, { name: 'store', timeout: 1000 })
    for (const [index, signal] of ['SIGSTOP', 'SIGKILL'].entries()) {
      const member = order[index]
      await expect.poll(member.watchers).toBeGreaterThan(0)
      member.signal(signal)
      await leader.put('app/a', signal)
      await reaches({ a: signal, b: `${index + 1}` })
      await config.save('store', { b: index + 2 })
      // The quorum needs this member for the next round.
      if (signal === 'SIGSTOP') {
        member.signal('SIGCONT')
        await member.ready()
      }
    }
    await leader.apply({ 'app/a': undefined })
    await reaches({ b: '3' })
    expect(errors).toEqual([])
  })

  it('follows a cluster of three that loses its leader, then its quorum', async () => {
    const members = await startEtcd({ size: 3 })
    const leads = async (member) => {
      const { header, leader } = await member.call('maintenance/status', {})
      return header.member_id === leader
    }
    const leader = members[(await Promise.all(members.map(leads))).indexOf(true)]
    const [second, third] = members.filter((member) => member !== leader)
    const { servesLastGood, converges, errors } = await follow([leader, second, third])
    await leader.stop()
    await second.put('app/a', '2')
    await converges(second)
    errors.length = 0
    await third.stop()
    await servesLastGood(/unreachable|timeout/, { a: '2', b: '1' })
    leader.start()
    await second.put('app/a', '3')
    await converges(second)
  })
})
