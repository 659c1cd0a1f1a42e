import { setTimeout as sleep } from 'node:timers/promises'
import { type Call, failure, parseReply, type State } from '@varve/remote'
import { ask, keyPath } from './agent.js'
import type { Settings } from './settings.js'

interface Pair {
  readonly Key: string
  readonly Value: string | null
  readonly ModifyIndex: number
  readonly Flags?: string
}

/** Flags are 64 bits wide, so they are quoted before the reply is parsed. */
const FLAGS_NUMBER = /(?<=[{,]\s{0,16}"Flags":\s?)\d+/g
/** The agent adds up to a sixteenth to the wait. */
const WAIT_WITH_JITTER = 17 / 16

/** Reads the selection; with an index, only once it has changed since then or the wait is over. */
export async function read(settings: Settings, call: Call, index = 0n): Promise<State> {
  const { endpoint, selection } = call
  const path = keyPath(selection.key)
  const { status, headers, body } = await ask(settings, call, {
    method: 'GET',
    path,
    query: {
      ...(selection.prefix && { recurse: 'true' }),
      ...(index ? { index: `${index}`, wait: `${settings.wait}ms` } : {}),
    },
    patience: index ? Math.ceil(settings.wait * WAIT_WITH_JITTER) : 0,
    also: [404],
  })
  const current = `${headers['x-consul-index']}`
  if (!/^\d+$/.test(current)) throw failure('remote_error', `HTTP ${status} with no index; is this Consul?`, endpoint)
  if (headers['x-consul-results-filtered-by-acls'] === 'true') {
    throw failure('denied', `the token may not read all the keys under ${selection.key}`, endpoint)
  }
  // A prefix that is wholly forbidden also gives 404, but reading it as one key gives 403.
  if (status === 404 && selection.prefix && selection.key)
    await ask(settings, call, { method: 'GET', path, also: [404] })
  const pairs = status === 404 ? [] : parseReply<Pair[]>(body.replace(FLAGS_NUMBER, '"$&"'), endpoint)
  if (!Array.isArray(pairs)) throw failure('remote_error', 'expected a list of keys; is this Consul?', endpoint)
  const entries = pairs.map(({ Key, Value, ModifyIndex, Flags }) => ({
    key: Key,
    value: Buffer.from(Value ?? '', 'base64'),
    revision: `${ModifyIndex}`,
    extra: Flags,
  }))
  return { entries, revision: BigInt(current) }
}

/** Calls that may follow each other at once, and then the pace: a key that never rests must not keep the agent busy. */
const BURST = 5
const PACE_MS = 500

/** Repeats a blocking query. Each reply is the whole state, so none can be missed. */
export async function follow(settings: Settings, call: Call, publish: (state: State) => void): Promise<void> {
  let index = 0n
  let due = -Infinity
  for (;;) {
    const state = await read(settings, call, index)
    publish(state)
    // An index that went back would block until it passed the old one, and 0 never blocks.
    index = state.revision < index ? 0n : state.revision || 1n
    const now = performance.now()
    due = Math.max(due, now - BURST * PACE_MS) + PACE_MS
    if (due > now) await sleep(due - now, undefined, { signal: call.signal })
  }
}
