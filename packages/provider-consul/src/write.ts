import { type Call, failure, type Operation, parseReply } from '@varve/remote'
import { ask, checkKey, keyPath } from './agent.js'
import type { Settings } from './settings.js'

/** One key goes without a transaction, which could hold less. A conflict is a reply of `false`, under status 200. */
async function one(settings: Settings, call: Call, { key, value, was }: Operation): Promise<boolean> {
  // A put without the flags would reset them.
  const query = { cas: was?.revision ?? '0', ...(value && was?.extra && { flags: was.extra }) }
  const { body } = await ask(settings, call, {
    method: value ? 'PUT' : 'DELETE',
    path: keyPath(key),
    query,
    body: value,
  })
  return parseReply(body, call.endpoint) === true
}

async function several(settings: Settings, call: Call, operations: readonly Operation[]): Promise<boolean> {
  const items = operations.map(({ key, value, was }) => {
    const fields = JSON.stringify({
      Verb: value ? 'cas' : 'delete-cas',
      Key: checkKey(key),
      Value: value && Buffer.from(value).toString('base64'),
    })
    // Written by hand, since these two are numbers that JSON.stringify would round.
    return `{"KV":{"Index":${BigInt(was?.revision ?? 0)},"Flags":${BigInt(was?.extra ?? 0)},${fields.slice(1)}}`
  })
  const { status, body } = await ask(settings, call, { method: 'PUT', path: '/v1/txn', body: `[${items}]`, also: 409 })
  if (status === 200) return true
  // A transaction that the token may not make is rolled back in the same way as a stale one.
  if (/permission denied/i.test(body)) throw failure('denied', 'the token may not write all these keys', call.endpoint)
  return false
}

export function commit(settings: Settings, call: Call, operations: readonly Operation[]): Promise<boolean> {
  return operations.length > 1 ? several(settings, call, operations) : one(settings, call, operations[0] as Operation)
}
