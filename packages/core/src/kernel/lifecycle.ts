import { ConfigError, type Issue } from '@varve/tree'
import { Cutoff } from './cutoff.js'
import { attempt, type Eventually, ignore, isPromise } from './eventually.js'
import type { Provider } from './provider.js'
import type { Slot } from './slot.js'

/** How long `close` waits for saves that were asked for before it, and then again for the providers to close. */
const GRACE_MS = 2000

/** It sets no timer if there is nothing to wait for, since a Worker may set none while it starts. */
function withinGrace(work: readonly unknown[]): Eventually<void> {
  if (!work.some(isPromise)) return
  return new Promise((done) => {
    const timer = setTimeout(done, GRACE_MS)
    Promise.all(work).then(() => {
      clearTimeout(timer)
      done()
    })
  })
}

/** The options that say how a configuration runs. */
export interface LifecycleOptions {
  readonly watch?: boolean
  readonly signal?: AbortSignal
  readonly onWarning?: (warning: Issue) => void
  readonly onError?: (error: ConfigError) => void
}

/** The providers that one configuration has open, and how it ends. */
export class Lifecycle {
  /** Reached when `close` is called. */
  readonly closing = new Cutoff()
  /** Reached when `close` has stopped waiting for saves. */
  readonly ended = new Cutoff()
  readonly #options: LifecycleOptions
  readonly #stop: () => readonly unknown[]
  /** By the slot's name, since one provider can fill two slots. */
  readonly #providers = new Map<string, Provider>()
  readonly #onAbort = (): unknown => this.close()
  #closed: Promise<void> | undefined

  /** `stop` is called on closing, and returns the work that is still under way. */
  constructor(options: LifecycleOptions, stop: () => readonly unknown[]) {
    this.#stop = stop
    this.#options = options
    if (options.signal?.aborted) this.closing.reach()
    this.closing.throwIfReached()
    options.signal?.addEventListener('abort', this.#onAbort)
  }

  /** Calls `onError`. */
  report(issues: readonly Issue[]): void {
    const { onError = ({ message }) => console.error(message) } = this.#options
    if (!this.closing.isReached) attempt(() => onError(new ConfigError(issues)), ignore, console.error)
  }

  /** Takes a provider into use. */
  attach({ name, provider }: Slot): void {
    this.#providers.set(name, provider)
    this.closing.throwIfReached()
  }

  /** Closes a slot's provider, unless another slot has it too. */
  detach(name: string): Eventually<void> {
    const provider = this.#providers.get(name)
    this.#providers.delete(name)
    const isShared = [...this.#providers.values()].some((other) => other === provider)
    if (!isShared) return attempt(() => provider?.close?.(), ignore, ignore)
  }

  close(): Promise<void> {
    if (this.#closed) return this.#closed
    // The promise is there before any callback runs, since one of them may call this again.
    let finish: (ending: Eventually<void>) => void = ignore
    this.#closed = new Promise((resolve) => {
      finish = resolve
    })
    this.closing.reach()
    this.#options.signal?.removeEventListener('abort', this.#onAbort)
    const closeProviders = (): Eventually<void> => {
      this.ended.reach()
      return withinGrace([...this.#providers.keys()].map((name) => this.detach(name)))
    }
    finish(attempt(() => withinGrace(this.#stop()), closeProviders))
    return this.#closed
  }
}
