import { randomUUID } from 'node:crypto'
import type { Keys } from './keys.js'
import type { Handler } from './listen.js'

interface RangeRequest {
  key: string
  range_end?: string
  min_mod_revision?: string
}

interface Transaction {
  compare: { key: string; mod_revision: string }[]
  success: { request_put?: { key: string; value: string }; request_delete_range?: { key: string } }[]
}

function range(keys: Keys, { key: start, range_end: end, min_mod_revision: since = '0' }: RangeRequest): object {
  const found = keys.select((key) => (end ? key >= atob(start) && key < atob(end) : key === atob(start)))
  const kvs = found
    .filter(({ revision }) => revision >= Number(since))
    .map(({ key, text, revision }) => ({ key: btoa(key), value: btoa(text), mod_revision: `${revision}` }))
  return { kvs, count: `${found.length}` }
}

function transact(keys: Keys, { compare, success }: Transaction): object {
  const unchanged = compare.every((each) => Number(each.mod_revision) === (keys.get(atob(each.key))?.revision ?? 0))
  if (!unchanged) return {}
  for (const { request_put: put, request_delete_range: removal } of success) {
    if (put) keys.put(atob(put.key), atob(put.value))
    if (removal) keys.put(atob(removal.key), undefined)
  }
  return { succeeded: true }
}

/** Answers etcd's logins, ranges and transactions for the user `app`. Its watches stay silent, as a frozen member's do. */
export function etcdGateway(keys: Keys, password: string): Handler {
  const token = randomUUID()
  return (request, body, response) => {
    const message = JSON.parse(body)
    const answer = (reply: object) => {
      response.end(JSON.stringify({ header: { revision: `${keys.revision}` }, ...reply }))
    }

    if (request.url === '/v3/auth/authenticate' && message.name === 'app' && message.password === password) {
      answer({ token })
    } else if (request.headers.authorization !== token) {
      response
        .writeHead(400)
        .end('{"code":3,"message":"etcdserver: authentication failed, invalid user ID or password"}')
    } else if (request.url === '/v3/kv/range') {
      answer(range(keys, message))
    } else if (request.url === '/v3/kv/txn') {
      answer(transact(keys, message))
    } else if (request.url === '/v3/watch') {
      response.write('{"result":{"created":true}}\n')
    } else {
      response.writeHead(404).end()
    }
  }
}
