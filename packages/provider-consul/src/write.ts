import { type Call, failure, type Operation, parseReply, type Reply } from '@varve/remote'
import { ask, checkKey, keyPath } from './agent.js'
import type { Settings } from './settings.js'

const ROLLED_BACK = 409
const TOO_LARGE = 413
/** The operations in one transaction: since Consul 1.14, and before. */
const TRANSACTION_SIZES = [128, 64]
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

/** Returns whether the write was made, and throws if it failed for any reason but a stale index. */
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

/** Checks that the other keys are as they were verified. No operation can check that a prefix has no new key. */
function guards(settings: Settings, { verified }: Call, operations: readonly Operation[]): string[] {
  const written = new Set(operations.map(({ key }) => key))
  return (
    (verified?.entries ?? [])
      // A folder holds no setting, and a name that was not UTF-8 cannot be sent back as it was.
      .filter(({ key }) => !written.has(key) && !key.endsWith('/') && !key.includes('\uFFFD'))
      .slice(0, TRANSACTION_SIZES[0])
      .map((was) => item(settings, 'check-index', { key: was.key, value: undefined, was }))
  )
}

/** Makes the operations, with as many guards as the agent has room for. */
export async function commit(settings: Settings, call: Call, operations: readonly Operation[]): Promise<boolean> {
  for (const { key } of operations) checkKey(key)
  const writes = operations.map((operation) => item(settings, operation.value ? 'cas' : 'delete-cas', operation))
  const checks = guards(settings, call, operations)
  for (const size of TRANSACTION_SIZES) {
    if (checks.length === 0 || writes.length >= size) break
    const guarded = await sendItems(settings, call, [...writes, ...checks].slice(0, size))
    if (guarded.status !== TOO_LARGE) return wasWritten(guarded, call, operations)
  }
  const reply = await (operations.length > 1
    ? sendItems(settings, call, writes)
    : sendOne(settings, call, operations[0] as Operation))
  return wasWritten(reply, call, operations)
}
