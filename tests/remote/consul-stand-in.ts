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

const MAX_BYTES = 512 * 1024

const asJson = (data) =>
  JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? `#${value}` : value)).replace(/"#(\d+)"/g, '$1')

/** The keys of one namespace in one partition. */
class Table {
  keys = new Map()
  /** From a deleted key to the index of its delete. */
  tombstones = new Map()

  set(index, Key, value, Flags) {
    const old = this.keys.get(Key)
    const Value = value.length ? value.toString('base64') : null
    if (old?.Value === Value && old.Flags === Flags) return
    this.keys.set(Key, { LockIndex: 0, Key, Flags, Value, CreateIndex: old?.CreateIndex ?? index, ModifyIndex: index })
  }

  delete(index, key) {
    if (this.keys.delete(key)) this.tombstones.set(key, index)
  }

  /** Why an operation's condition fails, if it does. */
  objection(verb, key, index) {
    const current = this.keys.get(key)?.ModifyIndex
    if (verb === 'cas' && (current ?? 0) !== index) return `failed to set key "${key}", index is stale`
    if (verb === 'delete-cas' && current && current !== index) return `failed to delete key "${key}", index is stale`
    if (verb === 'check-index' && !current) return `failed to check index, key "${key}" doesn't exist`
    if (verb === 'check-index' && current !== index)
      return `failed index check for key "${key}", current modify index ${current} != ${index}`
    return ['set', 'delete', 'cas', 'delete-cas', 'check-index'].includes(verb)
      ? undefined
      : `unknown KV verb "${verb}"`
  }

  /** The last write or delete under a prefix, or 0. */
  lastChange(prefix) {
    const writes = [...this.keys.values()].map(({ Key, ModifyIndex }) => [Key, ModifyIndex])
    return [...writes, ...this.tombstones].reduce(
      (last, [key, index]) => (key.startsWith(prefix) ? Math.max(last, index) : last),
      0,
    )
  }

  /** A key or a prefix has an index of its own. One that holds nothing has the whole table's. */
  indexOf(key, recurse) {
    return (recurse ? this.lastChange(key) : this.keys.get(key)?.ModifyIndex) || this.lastChange('') || 1
  }
}

/** Consul's KV and transaction API, as its documentation and source describe them, in memory. */
export async function startStandIn(tls) {
  const tables = new Map()
  const table = (namespace, partition) => {
    const name = `${partition || 'default'}/${namespace || 'default'}`
    if (!tables.has(name)) tables.set(name, new Table())
    return tables.get(name)
  }
  const state = {
    index: 1,
    table,
    requests: [],
    /** Whether there are namespaces and partitions. */
    enterprise: false,
    /** The operations in one transaction; 64 before Consul 1.14. */
    maxOperations: 128,
    /** From a token to what it may read and write. With none, anything goes. */
    acl: undefined,
    /** A status and a body to answer everything with. */
    outage: undefined,
  }
  const waiting = new Set()
  const wake = () => {
    for (const resume of waiting) resume()
    waiting.clear()
  }

  async function get(scope, key, query, may, token) {
    const recurse = query.has('recurse')
    if (!recurse && !may(key)) return [403, 'Permission denied']
    // It returns early only when the index rises above the caller's.
    const deadline =
      Date.now() + Number.parseInt(query.get('wait') ?? '300000', 10) * (/\ds$/.test(query.get('wait')) ? 1000 : 1)
    while (Number(query.get('index')) >= scope.indexOf(key, recurse) && Date.now() < deadline) {
      await new Promise((resume) => {
        waiting.add(resume)
        setTimeout(resume, deadline - Date.now()).unref()
      })
    }
    const all = [...scope.keys.values()].filter(({ Key }) => (recurse ? Key.startsWith(key) : Key === key))
    const visible = all.filter(({ Key }) => may(Key)).sort((a, b) => (a.Key < b.Key ? -1 : 1))
    const headers = {
      'X-Consul-Index': scope.indexOf(key, recurse),
      ...(token && visible.length < all.length && { 'X-Consul-Results-Filtered-By-ACLs': 'true' }),
    }
    return visible.length ? [200, asJson(visible), headers] : [404, '', headers]
  }

  /** Each operation names its own namespace and partition: those in the query are not read. */
  function transaction(body, may) {
    if (body.length > MAX_BYTES)
      return [413, `Request body(${body.length} bytes) too large, max size: ${MAX_BYTES} bytes.`]
    const operations = JSON.parse(`${body}`.replace(/"Flags":(\d+)/g, '"Flags":"$1"')).map(({ KV }) => ({
      ...KV,
      scope: state.enterprise ? table(KV.Namespace, KV.Partition) : table(),
    }))
    if (operations.length > state.maxOperations)
      return [413, `Transaction contains too many operations (${operations.length} > ${state.maxOperations})`]
    const Errors = operations.flatMap(({ Verb, Key, Index = 0, scope }, OpIndex) => {
      const What = may(Key, Verb !== 'check-index') ? scope.objection(Verb, Key, Index) : 'Permission denied'
      return What ? { OpIndex, What } : []
    })
    if (Errors.length) return [409, asJson({ Results: null, Errors })]
    state.index++
    for (const { Verb, Key, Value, Flags, scope } of operations) {
      if (Verb.startsWith('delete')) scope.delete(state.index, Key)
      else if (Verb !== 'check-index')
        scope.set(state.index, Key, Buffer.from(Value ?? '', 'base64'), BigInt(Flags ?? 0))
    }
    const Results = operations.flatMap(({ Key, scope }) =>
      scope.keys.has(Key) ? { KV: { ...scope.keys.get(Key), Value: null } } : [],
    )
    return [200, asJson({ Results, Errors: null })]
  }

  async function answer({ method, url, headers }, body) {
    const { pathname, searchParams: query } = new URL(url, 'http://agent')
    const token = headers['x-consul-token']
    state.requests.push({ url, headers })
    if (state.outage) return state.outage
    if ((query.get('dc') ?? 'dc1') !== 'dc1') return [500, 'No path to datacenter']
    if (state.acl && token && !state.acl[token]) return [403, `ACL not found: ${token}`]
    const may = (key, write) => !state.acl || !!state.acl[token]?.(key, write)
    if (pathname === '/v1/txn' && method === 'PUT') return transaction(body, may)
    if (!pathname.startsWith('/v1/kv/') && pathname !== '/v1/kv') return [404, '']
    if (pathname.includes('//')) return [301, '', { Location: pathname.replace('//', '/') }]
    if (!state.enterprise && (query.has('ns') || query.has('partition')))
      return [400, 'Bad request: this is a Consul Enterprise feature']
    const scope = table(query.get('ns'), query.get('partition'))
    const key = decodeURIComponent(pathname.slice(7))
    if (method === 'GET') return get(scope, key, query, may, token)
    if (body.length > MAX_BYTES)
      return [413, `Request body(${body.length} bytes) too large, max size: ${MAX_BYTES} bytes.`]
    if (!may(key, true)) return [403, 'Permission denied']
    const verb = method === 'DELETE' ? 'delete-cas' : 'cas'
    if (query.has('cas') && scope.objection(verb, key, Number(query.get('cas')))) return [200, 'false']
    state.index++
    if (method === 'DELETE') scope.delete(state.index, key)
    else scope.set(state.index, key, body, BigInt(query.get('flags') ?? 0))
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
