import { buffer } from 'node:stream/consumers'
import Consul from 'consul'
import { expect } from 'vitest'
import { daemon, freePorts, listen } from './servers.js'

/** What tests do to an agent, real or not, through the `consul` client. */
function driver(port, tls) {
  const client = new Consul({ host: '127.0.0.1', port, secure: !!tls, ...tls })
  const verb = ([Key, value]) => ({
    KV:
      value === undefined
        ? { Verb: 'delete', Key }
        : { Verb: 'set', Key, Value: Buffer.from(value).toString('base64') },
  })
  return {
    client,
    put: (key, value) => client.kv.set(key, value),
    apply: (changes) => client.transaction.create(Object.entries(changes).map(verb)),
    dump: async () =>
      Object.fromEntries(
        ((await client.kv.get({ key: '', recurse: true })) ?? []).map(({ Key, Value }) => [Key, Value ?? '']),
      ),
  }
}

export async function startAgent() {
  const [http, server, lan, wan] = await freePorts(4)
  const ports = `ports { http = ${http}, server = ${server}, serf_lan = ${lan}, serf_wan = ${wan}, dns = -1, grpc = -1, grpc_tls = -1 }`
  const agent = {
    address: `http://127.0.0.1:${http}`,
    ...daemon('consul', ['agent', '-dev', '-bind=127.0.0.1', '-hcl', 'disable_update_check = true', '-hcl', ports]),
    ...driver(http),
  }
  await expect.poll(() => agent.client.status.leader()).toBeTruthy()
  return agent
}

/** Consul's KV and transaction API, as its documentation describes them, in memory. */
export async function startStandIn(tls) {
  const state = {
    index: 1,
    keys: new Map(),
    requests: [],
    /** From a token to what it may read and write. With none, anything goes. */
    acl: undefined,
    /** A status and a body to answer everything with. */
    outage: undefined,
  }
  const waiting = new Set()
  const wake = () => {
    for (const resume of waiting) resume()
  }

  const set = (Key, value, Flags = 0n) => {
    const old = state.keys.get(Key)
    const Value = value.length ? value.toString('base64') : null
    if (old?.Value === Value && old.Flags === Flags) return
    state.keys.set(Key, {
      LockIndex: 0,
      Key,
      Flags,
      Value,
      CreateIndex: old?.CreateIndex ?? state.index,
      ModifyIndex: state.index,
    })
  }
  const holds = (key, index, deleting) =>
    state.keys.has(key) ? state.keys.get(key).ModifyIndex === index : deleting || index === 0
  const asJson = (data) =>
    JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? `#${value}` : value)).replace(/"#(\d+)"/g, '$1')

  async function get(key, query, may, token) {
    if (!query.has('recurse') && !may(key)) return [403, 'Permission denied']
    // It returns early only when the index rises above the caller's.
    const deadline =
      Date.now() + Number.parseInt(query.get('wait') ?? '300000', 10) * (/\ds$/.test(query.get('wait')) ? 1000 : 1)
    while (Number(query.get('index')) >= state.index && Date.now() < deadline) {
      await new Promise((resume) => {
        waiting.add(resume)
        setTimeout(resume, deadline - Date.now()).unref()
      })
    }
    const all = [...state.keys.values()].filter(({ Key }) => (query.has('recurse') ? Key.startsWith(key) : Key === key))
    const visible = all.filter(({ Key }) => may(Key)).sort((a, b) => (a.Key < b.Key ? -1 : 1))
    const headers = {
      'X-Consul-Index': state.index,
      ...(token && visible.length < all.length && { 'X-Consul-Results-Filtered-By-ACLs': 'true' }),
    }
    return visible.length ? [200, asJson(visible), headers] : [404, '', headers]
  }

  function transaction(body, may) {
    const operations = JSON.parse(`${body}`.replace(/"Flags":(\d+)/g, '"Flags":"$1"')).map(({ KV }) => KV)
    if (operations.length > 128) return [413, 'Transaction contains too many operations']
    const Errors = operations.flatMap(({ Verb, Key, Index }, OpIndex) => {
      if (!may(Key, true)) return { OpIndex, What: 'Permission denied' }
      return Verb.endsWith('cas') && !holds(Key, Index, Verb !== 'cas')
        ? { OpIndex, What: `failed to set key "${Key}", index is stale` }
        : []
    })
    if (Errors.length) return [409, asJson({ Results: null, Errors })]
    state.index++
    for (const { Verb, Key, Value, Flags } of operations)
      Verb.startsWith('delete')
        ? state.keys.delete(Key)
        : set(Key, Buffer.from(Value ?? '', 'base64'), BigInt(Flags ?? 0))
    return [
      200,
      asJson({
        Results: operations.flatMap(({ Key }) =>
          state.keys.has(Key) ? { KV: { ...state.keys.get(Key), Value: null } } : [],
        ),
        Errors: null,
      }),
    ]
  }

  async function answer({ method, url, headers }, body) {
    const { pathname, searchParams: query } = new URL(url, 'http://agent')
    const token = headers['x-consul-token']
    state.requests.push({ url, headers })
    if (state.outage) return state.outage
    if (query.has('ns') || query.has('partition')) return [400, 'Bad request: this is a Consul Enterprise feature']
    if ((query.get('dc') ?? 'dc1') !== 'dc1') return [500, 'No path to datacenter']
    if (state.acl && token && !state.acl[token]) return [403, `ACL not found: ${token}`]
    const may = (key, write) => !state.acl || !!state.acl[token]?.(key, write)
    if (pathname === '/v1/txn' && method === 'PUT') return transaction(body, may)
    if (!pathname.startsWith('/v1/kv/') && pathname !== '/v1/kv') return [404, '']
    if (pathname.includes('//')) return [301, '', { Location: pathname.replace('//', '/') }]
    const key = decodeURIComponent(pathname.slice(7))
    if (method === 'GET') return get(key, query, may, token)
    if (!may(key, true)) return [403, 'Permission denied']
    if (body.length > 512 * 1024) return [413, 'Request body too large']
    if (query.has('cas') && !holds(key, Number(query.get('cas')), method === 'DELETE')) return [200, 'false']
    state.index++
    if (method === 'DELETE') state.keys.delete(key)
    else set(key, body, BigInt(query.get('flags') ?? 0))
    return [200, 'true']
  }

  const server = await listen(
    async (request, response) => {
      const [status, body, headers] = await answer(request, await buffer(request))
      response
        .writeHead(status, {
          // A client that kept its connection would trip over a restart.
          Connection: 'close',
          'Content-Type': status === 200 || status === 409 ? 'application/json' : 'text/plain',
          ...headers,
        })
        .end(body)
      if (request.method !== 'GET') wake()
    },
    tls && { ...tls, requestCert: true },
  )
  return Object.assign(state, server, driver(server.port, tls))
}
