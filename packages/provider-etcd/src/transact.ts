import { type Call, type Operation, parseReply } from '@varve/remote'
import type { Gateway } from './gateway.js'
import { base64, rangeOf } from './keys.js'

/** The comparisons in one transaction, unless `--max-txn-ops` says otherwise. */
const MAX_COMPARISONS = 128
const TOO_LARGE = /too many operations|request is too large/

interface TransactionReply {
  readonly header?: { readonly revision?: string }
  readonly succeeded?: boolean
}

function unchanged(key: string, revision = '0'): object {
  return { key: base64(key), target: 'MOD', result: 'EQUAL', mod_revision: revision }
}

function toRequest({ key, value, was }: Operation): object {
  if (!value) return { request_delete_range: { key: base64(key) } }
  // A plain put would detach the key's lease. etcd refuses `ignore_lease` for a key that is new.
  return { request_put: { key: base64(key), value: base64(value), ignore_lease: !!was } }
}

/** The sets of comparisons that hold the other keys to their verified state, the strictest first. */
function guards({ selection, verified }: Call, operations: readonly Operation[]): object[][] {
  if (!verified || !selection.prefix) return []
  // One comparison of the range sees every put, but a delete shows only in a comparison of that key.
  const noPuts = { ...rangeOf(selection), target: 'MOD', result: 'LESS', mod_revision: `${verified.revision + 1n}` }
  const written = new Set(operations.map(({ key }) => key))
  const noDeletes = verified.entries
    // A name that was not UTF-8 cannot be sent back as it was.
    .filter(({ key }) => !written.has(key) && !key.includes('\uFFFD'))
    .slice(0, Math.max(0, MAX_COMPARISONS - operations.length - 1))
    .map(({ key, revision }) => unchanged(key, revision))
  return noDeletes.length > 0 ? [[noPuts, ...noDeletes], [noPuts]] : [[noPuts]]
}

/** Makes the operations in one transaction, under the strictest guard that the server takes. */
export async function transact(gateway: Gateway, call: Call, operations: readonly Operation[]): Promise<boolean> {
  const conditions = operations.map(({ key, was }) => unchanged(key, was?.revision))
  const success = operations.map(toRequest)
  const send = async (guard: readonly object[]): Promise<TransactionReply> =>
    parseReply(await gateway.post(call, '/v3/kv/txn', { compare: [...conditions, ...guard], success }), call.endpoint)

  for (const guard of guards(call, operations)) {
    try {
      const { succeeded = false, header } = await send(guard)
      // A refusal at the very revision that was verified is no race: this server cannot compare a range.
      if (succeeded || header?.revision !== `${call.verified?.revision}`) return succeeded
    } catch (error) {
      if (!TOO_LARGE.test(`${error}`)) throw error
    }
  }
  return !!(await send([])).succeeded
}
