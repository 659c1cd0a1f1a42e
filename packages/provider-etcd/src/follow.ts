import { setTimeout as sleep } from 'node:timers/promises'
import { type Call, parseReply, type State } from '@varve/remote'
import type { Gateway } from './gateway.js'
import { type KeyValue, range, rangeOf, readAll, toEntry } from './keys.js'

interface WatchMessage {
  readonly error?: { readonly message?: string }
  readonly result?: {
    readonly canceled?: boolean
    readonly cancel_reason?: string
    readonly events?: readonly { readonly type?: 'DELETE'; readonly kv: KeyValue }[]
  }
}

/**
 * Reads everything, then applies a watch's events, until the watch ends or cannot be trusted. Starting with a whole
 * read each time is what covers restarts, compaction, restores and failover alike.
 */
export async function follow(
  gateway: Gateway,
  outer: Call,
  probeInterval: number,
  publish: (state: State) => void,
): Promise<void> {
  const start = await readAll(gateway, outer)
  const entries = new Map(start.entries.map((entry) => [entry.key, entry]))
  let { revision } = start
  publish(start)

  const ended = new AbortController()
  const end = (): void => ended.abort()
  const call = { ...outer, signal: ended.signal }

  const onLine = (line: string): boolean => {
    const { error, result = {} } = parseReply<WatchMessage>(line, call.endpoint)
    if (error) throw gateway.refusal(call, error.message ?? 'the watch ended', 503)
    if (result.cancel_reason) {
      const refusal = gateway.refusal(call, result.cancel_reason)
      if (refusal.code === 'unreachable' || /permission denied/i.test(result.cancel_reason)) throw refusal
    }
    const events = (result.events ?? []).filter(({ kv }) => BigInt(kv.mod_revision) > start.revision)
    for (const { type, kv } of events) {
      const entry = toEntry(kv)
      if (type === 'DELETE') entries.delete(entry.key)
      else entries.set(entry.key, entry)
      // The message's header can be ahead of its events.
      revision = BigInt(kv.mod_revision)
    }
    if (events.length) publish({ revision, entries: [...entries.values()].sort((a, b) => (a.key < b.key ? -1 : 1)) })
    return !result.canceled
  }

  /** A frozen member keeps its connections open and silent, so it is asked whether anything was missed. */
  const probe = async (): Promise<void> => {
    for (;;) {
      await sleep(probeInterval * (0.75 + Math.random() / 2), undefined, { signal: call.signal })
      const asked = revision
      const reply = await range(gateway, call, { keys_only: true, limit: 1, min_mod_revision: `${asked + 1n}` })
      const behind = reply.kvs?.length || Number(reply.count ?? 0) !== entries.size || reply.revision < asked
      if (behind && asked === revision) return
    }
  }

  outer.signal.addEventListener('abort', end)
  try {
    // From the revision that was read, not the next: etcd 3.4 loses a delete that it has compacted at.
    const request = { create_request: { ...rangeOf(call.selection), start_revision: `${revision}` } }
    if (!outer.signal.aborted) await Promise.race([gateway.post(call, '/v3/watch', request, onLine), probe()])
  } finally {
    outer.signal.removeEventListener('abort', end)
    end()
  }
}
