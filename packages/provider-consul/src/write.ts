import { type Call, failure, type Operation, parseReply, type Reply } from '@varve/remote'
import { ask, checkKey, keyPath } from './agent.js'
import type { Settings } from './settings.js'

const ROLLED_BACK = 409
const TOO_LARGE = 413
const STALE = /index is stale|failed index check|failed to check index/

/** One key goes without a transaction, which could hold less. */
function sendOne(settings: Settings, call: Call, { key, value, was }: Operation): Promise<Reply> {
  // A put without the flags would reset them.
  const query = { cas: was?.revision ?? '0', ...(value && was?.extra && { flags: was.extra }) }
  return ask(settings, call, {
    method: value ? 'PUT' : 'DELETE',
    path: keyPath(key),
    query,
    body: value,
    also: [TOO_LARGE],
  })
}

/** One operation of a transaction, as JSON. */
function item({ query }: Settings, verb: string, { key, value, was }: Operation): string {
  const fields = JSON.stringify({
    Verb: verb,
    Key: key,
    Value: value && Buffer.from(value).toString('base64'),
    // A transaction does not read these two from the query.
    Namespace: query.ns,
    Partition: query.partition,
  })
  // Written by hand, since these two are numbers that JSON.stringify would round.
  return `{"KV":{"Index":${BigInt(was?.revision ?? 0)},"Flags":${BigInt(was?.extra ?? 0)},${fields.slice(1)}}`
}

function sendItems(settings: Settings, call: Call, items: readonly string[]): Promise<Reply> {
  return ask(settings, call, { method: 'PUT', path: '/v1/txn', body: `[${items}]`, also: [ROLLED_BACK, TOO_LARGE] })
}

/** Tells whether the write was made, and throws if it failed for any reason but a stale index. */
function wasWritten({ status, body }: Reply, { endpoint }: Call, operations: readonly Operation[]): boolean {
  if (status === TOO_LARGE) {
    const bytes = operations.reduce((sum, { value }) => sum + (value?.length ?? 0), 0)
    const reason =
      operations.length === 1
        ? `the value of ${operations[0]?.key} is too large for Consul: ${bytes} bytes, and kv_max_value_size is 512 KiB by default`
        : `this save is too large for Consul: ${operations.length} keys with ${bytes} bytes, and a transaction takes 128 keys and, by default, 512 KiB in base64 (txn_max_req_len)`
    throw failure('remote_error', reason, endpoint)
  }
  if (status !== ROLLED_BACK) {
    // A write of one key is answered with `true` or `false`, and a transaction with its results.
    const answer = parseReply<unknown>(body, endpoint)
    return answer === true || typeof answer === 'object'
  }
  // A transaction that the token may not make is rolled back in the same way as a stale one.
  if (/permission denied/i.test(body)) throw failure('denied', 'the token may not write all these keys', endpoint)
  const { Errors } = parseReply<{ Errors?: readonly { What: string }[] }>(body, endpoint)
  const other = Errors?.find(({ What }) => !STALE.test(What))
  if (other) throw failure('remote_error', `the transaction was refused: ${other.What}`, endpoint)
  return false
}

export async function commit(settings: Settings, call: Call, operations: readonly Operation[]): Promise<boolean> {
  for (const { key } of operations) checkKey(key)
  const writes = operations.map((operation) => item(settings, operation.value ? 'cas' : 'delete-cas', operation))
  const reply = await (operations.length > 1
    ? sendItems(settings, call, writes)
    : sendOne(settings, call, operations[0] as Operation))
  return wasWritten(reply, call, operations)
}
