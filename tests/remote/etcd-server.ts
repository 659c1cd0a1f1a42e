import { rmSync } from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import { json } from 'node:stream/consumers'
import { expect } from 'vitest'
import { scratch } from '../support/helpers.js'
import { daemon, freePorts, onPath } from './servers.js'

export const hasEtcd = onPath('etcd')
if (!hasEtcd && process.env.VARVE_REQUIRE_ETCD) throw new Error('etcd is required, but it is not on the PATH')
if (!hasEtcd)
  console.warn('Skipping the etcd tests: install the server with `apt-get install etcd-server` or `brew install etcd`.')

const base64 = (text) => Buffer.from(text).toString('base64')
const plain = (text = '') => Buffer.from(text, 'base64').toString()

function member(address, data, args, tls) {
  const server = { address, token: '', ...daemon('etcd', args) }
  const call = (path, body) =>
    new Promise((resolve, reject) => {
      const options = {
        method: 'POST',
        agent: false,
        signal: AbortSignal.timeout(8000),
        headers: server.token ? { Authorization: server.token } : {},
        ...tls,
      }
      const answered = (reply) =>
        json(reply).then(
          (result) => (reply.statusCode === 200 ? resolve(result) : reject(new Error(result.message))),
          reject,
        )
      const request = (tls ? https : http).request(`${address}/v3/${path}`, options, answered)
      request.on('error', reject).end(JSON.stringify(body))
    })
  /** Repeats a call until the cluster takes it. */
  const insist = async (path, body) => {
    let result = null
    await expect
      .poll(async () => {
        result = await call(path, body)
        return true
      })
      .toBe(true)
    return result
  }
  const apply = (changes) => {
    const success = Object.entries(changes).map(([key, value]) =>
      value === undefined
        ? { request_delete_range: { key: base64(key) } }
        : { request_put: { key: base64(key), value: base64(value) } },
    )
    return insist('kv/txn', { success })
  }
  return Object.assign(server, {
    call,
    apply,
    put: (key, value) => apply({ [key]: value }),
    ready: () => insist('kv/range', { key: 'AA==' }),
    /** How many watches this member serves. */
    async watchers() {
      const metrics = await (await fetch(`${address}/metrics`)).text()
      return Number(/^etcd_debugging_mvcc_watcher_total (\d+)/m.exec(metrics)[1])
    },
    wipe: () => rmSync(data, { recursive: true }),
    async dump() {
      const { kvs = [] } = await insist('kv/range', { key: 'AA==', range_end: 'AA==' })
      return Object.fromEntries(kvs.map(({ key, value }) => [plain(key), plain(value)]))
    },
    /** Turns authentication on, with a user `reader` who may read `app/`. */
    async secure(password) {
      for (const name of ['root', 'reader']) {
        await call('auth/user/add', { name, password })
        await call('auth/role/add', { name })
        await call('auth/user/grant', { user: name, role: name })
      }
      await call('auth/role/grant', {
        name: 'reader',
        perm: { permType: 'READ', key: base64('app/'), range_end: base64('app0') },
      })
      await call('auth/enable', {})
    },
    async logIn(password) {
      server.token = ''
      server.token = (await insist('auth/authenticate', { name: 'root', password })).token
    },
  })
}

/** Starts a real cluster on free loopback ports, for one test. */
export async function startEtcd({ size = 1, flags = [], tls } = {}) {
  const at = scratch()
  const ports = await freePorts(size * 2)
  const peers = ports.slice(size).map((port) => `http://127.0.0.1:${port}`)
  const members = peers.map((peer, index) => {
    const address = `http${tls ? 's' : ''}://127.0.0.1:${ports[index]}`
    const settings = {
      name: `m${index}`,
      'data-dir': at(`m${index}`),
      'listen-client-urls': address,
      'advertise-client-urls': address,
      'listen-peer-urls': peer,
      'initial-advertise-peer-urls': peer,
      'initial-cluster': peers.map((each, number) => `m${number}=${each}`).join(),
      'heartbeat-interval': size > 1 ? 50 : 10,
      'election-timeout': size > 1 ? 500 : 100,
      'bcrypt-cost': 4,
    }
    return member(
      address,
      at(`m${index}`),
      [...Object.entries(settings).map(([name, value]) => `--${name}=${value}`), ...flags],
      tls,
    )
  })
  await Promise.all(members.map((each) => each.ready()))
  return members
}
