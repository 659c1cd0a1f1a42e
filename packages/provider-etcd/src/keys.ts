import { type Call, type Entry, failure, parseReply, type Selection, type State } from '@varve/remote'
import { failLimit } from '@varve/tree'
import type { Gateway } from './gateway.js'

/** A key as the gateway sends it. Fields that are zero or empty are left out. */
export interface KeyValue {
  readonly key: string
  readonly value?: string
  readonly mod_revision: string
}

interface RangeReply {
  readonly header?: { readonly revision?: string }
  readonly kvs?: readonly KeyValue[]
  readonly more?: boolean
  readonly count?: string
}

const PAGE = 2000
/** A compaction between two pages makes a read start again, up to this many times in all. */
const READ_TRIES = 3

export const base64 = (data: string | Uint8Array): string => Buffer.from(data).toString('base64')

export function toEntry({ key, value = '', mod_revision }: KeyValue): Entry {
  return { key: Buffer.from(key, 'base64').toString(), value: Buffer.from(value, 'base64'), revision: mod_revision }
}

export function rangeOf({ key, prefix }: Selection): { key: string; range_end?: string } {
  if (!prefix) return { key: base64(key) }
  // A prefix ends in a slash, and `0` is the next character. A zero byte at both ends means every key.
  return key ? { key: base64(key), range_end: base64(`${key.slice(0, -1)}0`) } : { key: 'AA==', range_end: 'AA==' }
}

export async function range(gateway: Gateway, call: Call, request: object): Promise<RangeReply & { revision: bigint }> {
  const reply = parseReply<RangeReply>(
    await gateway.post(call, '/v3/kv/range', { ...rangeOf(call.selection), ...request }),
    call.endpoint,
  )
  // Any JSON without keys would otherwise pass for an empty configuration.
  if (!/^\d+$/.test(`${reply.header?.revision}`))
    throw failure('remote_error', 'the reply has no revision; is this etcd?', call.endpoint)
  return { ...reply, revision: BigInt(reply.header?.revision as string) }
}

/** Reads the selection in pages, all at the revision of the first. */
export async function readAll(gateway: Gateway, call: Call, tries = READ_TRIES): Promise<State> {
  const { limits } = call
  const origin = { provider: '', source: call.selection.key }
  const entries: Entry[] = []
  let page = await range(gateway, call, { limit: PAGE })
  const { revision } = page
  let size = 0
  for (;;) {
    for (const kv of page.kvs ?? []) {
      const entry = toEntry(kv)
      size += entry.key.length + entry.value.length
      entries.push(entry)
    }
    if (size > limits.bytes) failLimit('bytes', limits, origin)
    if (entries.length > limits.nodes) failLimit('nodes', limits, origin)
    const last = page.kvs?.at(-1)
    if (!page.more || !last) return { entries, revision }
    const key = base64(Buffer.concat([Buffer.from(last.key, 'base64'), Buffer.of(0)]))
    try {
      page = await range(gateway, call, { key, limit: PAGE, revision: `${revision}` })
    } catch (error) {
      if (tries === 1 || !/compacted|future revision/.test(`${error}`)) throw error
      return readAll(gateway, call, tries - 1)
    }
  }
}
