import { ConfigError, fail } from '@varve/tree'
import { wrapProvider } from '../api/wrap-provider.js'
import { attempt } from '../kernel/eventually.js'
import type { Layer, LoadContext, Provider, WatchEvents } from '../kernel/provider.js'
import { Recording } from './recording.js'

/** Each wait is off by up to this share, so that instances that started together drift apart. */
const JITTER = 0.1
/** Failures double the wait, up to this many intervals. */
const LONGEST_BACKOFF = 8
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1

/** What a poll read, kept for the load that it asks for so that the source is read once. */
interface Reading {
  readonly layer: Layer
  readonly recording: Recording
}

function waitAfter(failures: number, interval: number): number {
  const backoff = Math.min(2 ** failures, LONGEST_BACKOFF)
  const jitter = 1 + JITTER * (2 * Math.random() - 1)
  return Math.min(interval * backoff * jitter, LONGEST_TIMER_MS)
}

function codeOf(error: unknown): string | undefined {
  return error instanceof ConfigError ? error.code : undefined
}

async function read(provider: Provider, context: LoadContext, signal: AbortSignal): Promise<Reading> {
  const recording = new Recording({ ...context, signal })
  return { layer: await provider.load(recording.context), recording }
}

/** Returns whether a layer that was read for one context serves another. Two configurations may share a provider. */
function isAlike(one: LoadContext, other: LoadContext): boolean {
  return one.shape === other.shape && one.limits === other.limits && one.delimiter === other.delimiter
}

/** Polls one provider while anyone watches it. A poll loads by itself, so that it can keep a known failure quiet. */
class Poller {
  readonly #inner: Provider
  readonly #interval: number
  readonly #watchers = new Set<{ readonly events: WatchEvents }>()
  /** The codes that have been reported since the source last answered. */
  readonly #reported = new Set<string | undefined>()
  #context: LoadContext | undefined
  #reading: Reading | undefined
  /** Counts what can outdate a poll that is under way: loads, saves and the provider's own signals. */
  #generation = 0
  /** Polls, loads and saves that are under way. */
  #busy = 0
  #failures = 0
  /** Whether a signal has asked for the next load. The watcher then reports that load's failure. */
  #isSignalled = false
  #polling: AbortController | undefined
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(inner: Provider, interval: number) {
    this.#inner = inner
    this.#interval = interval
  }

  load(context: LoadContext): Layer | Promise<Layer> {
    const reading = this.#reading
    const wasSignalled = this.#isSignalled
    this.#isSignalled = false
    this.#context = context
    this.#outdate()
    if (reading && isAlike(reading.recording.context, context) && !reading.recording.isOutdatedFor(context)) {
      reading.recording.replay(context)
      return reading.layer
    }

    this.#busy++
    return attempt(
      () => this.#inner.load(context),
      (layer) => {
        this.#busy--
        this.#recover()
        return layer
      },
      (error) => {
        this.#busy--
        if (wasSignalled) this.#reported.add(codeOf(error))
        throw error
      },
    )
  }

  async save(write: () => Promise<void> | undefined): Promise<void> {
    this.#busy++
    this.#outdate()
    try {
      await write()
    } finally {
      this.#busy--
    }
  }

  watch(events: WatchEvents): () => void | Promise<void> {
    const stopInner = this.#inner.watch?.({
      changed: () => {
        this.#outdate()
        this.#isSignalled = true
        events.changed()
      },
      failed: (error) => {
        this.#reported.add(codeOf(error))
        events.failed(error)
      },
    })
    const watcher = { events }
    this.#watchers.add(watcher)
    if (!this.#polling) {
      this.#polling = new AbortController()
      this.#schedule(this.#polling.signal)
    }
    return () => {
      this.#watchers.delete(watcher)
      if (this.#watchers.size === 0) this.stop()
      return stopInner?.()
    }
  }

  stop(): void {
    clearTimeout(this.#timer)
    this.#polling?.abort()
    this.#polling = undefined
    this.#watchers.clear()
    this.#outdate()
    this.#recover()
  }

  #outdate(): void {
    this.#generation++
    this.#reading = undefined
  }

  #recover(): void {
    this.#failures = 0
    this.#reported.clear()
  }

  #schedule(signal: AbortSignal): void {
    const tick = async (): Promise<void> => {
      if (this.#busy === 0) await this.#poll(signal)
      if (!signal.aborted) this.#schedule(signal)
    }
    this.#timer = setTimeout(tick, waitAfter(this.#failures, this.#interval))
  }

  async #poll(signal: AbortSignal): Promise<void> {
    this.#outdate()
    const generation = this.#generation
    this.#busy++
    try {
      // Before the first load there is no context to read with, and a signal asks for that load.
      const reading = this.#context && (await read(this.#inner, this.#context, signal))
      if (generation === this.#generation) this.#reading = reading
    } catch (error) {
      if (!signal.aborted) this.#report(error)
      return
    } finally {
      this.#busy--
    }
    if (signal.aborted) return
    this.#recover()
    this.#isSignalled = true
    for (const { events } of this.#watchers) events.changed()
  }

  #report(error: unknown): void {
    this.#failures++
    const code = codeOf(error)
    if (this.#reported.has(code)) return
    this.#reported.add(code)
    for (const { events } of this.#watchers) events.failed(error)
  }
}

/** Makes a provider watchable by loading it about every `milliseconds`, and less often while it fails. */
export function polled(provider: Provider, milliseconds: number): Provider {
  if (!Number.isFinite(milliseconds) || milliseconds < 1 || milliseconds > LONGEST_TIMER_MS) {
    fail('invalid_option', `expected polled to be given milliseconds from 1 to ${LONGEST_TIMER_MS}`)
  }
  const poller = new Poller(provider, milliseconds)
  const wrapped = wrapProvider(provider, {
    load: (context) => poller.load(context),
    write: (edits, context) => poller.save(() => provider.write?.(edits, context)),
    close() {
      poller.stop()
      return provider.close?.()
    },
  })
  // wrapProvider adds no ability that the provider lacks.
  return { ...wrapped, watch: (events) => poller.watch(events) }
}
