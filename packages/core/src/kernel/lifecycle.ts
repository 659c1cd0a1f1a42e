import { ConfigError, type Issue } from '@varve/tree'
import { Cutoff } from './cutoff.js'
import { attempt, ignore } from './eventually.js'
import { issuesOf } from './issues.js'
import type { Provider } from './provider.js'
import type { Slot } from './slot.js'

/** How long `close` waits for saves that were asked for before it, and then again for the providers to close. */
const GRACE_MS = 2000

function withinGrace(work: readonly Promise<unknown>[]): Promise<void> {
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

/** Makes issues safe to print. */
type Release = (issues: readonly Issue[]) => readonly Issue[]

/** All that is open or under way in one configuration. */
export class Lifecycle {
  /** Reached when `close` is called. */
  readonly closing = new Cutoff()
  /** Reached when `close` has stopped waiting for saves. */
  readonly ended = new Cutoff()
  /** By the slot's name: what its provider has failed with since it last loaded. */
  readonly failures = new Map<string, readonly Issue[]>()
  readonly #options: LifecycleOptions
  readonly #release: Release
  readonly #onClose: () => void
  /** By the slot's name, since one provider can fill two slots. */
  readonly #providers = new Map<string, Provider>()
  readonly #stops = new Map<string, () => unknown>()
  readonly #onAbort = (): unknown => this.close()
  #begin = ignore
  #queue = new Promise<void>((begin) => {
    this.#begin = begin
  })
  #closed: Promise<void> | undefined

  constructor(options: LifecycleOptions, release: Release, onClose: () => void) {
    this.#onClose = onClose
    this.#release = release
    this.#options = options
    if (options.signal?.aborted) this.closing.reach()
    this.closing.throwIfReached()
    options.signal?.addEventListener('abort', this.#onAbort)
  }

  /** Lets the queue run, once the first load is over. */
  begin(): void {
    this.#begin()
  }

  /** Runs tasks one at a time, so that changes never overlap or apply out of order. */
  async enqueue(task: () => Promise<void>): Promise<void> {
    this.closing.throwIfReached()
    const result = this.ended.limit(this.#queue).then(task)
    this.#queue = result.catch(ignore)
    return result
  }

  /** Calls `onError`. */
  report(issues: readonly Issue[]): void {
    const { onError = ({ message }) => console.error(message) } = this.#options
    if (!this.closing.isReached) attempt(() => onError(new ConfigError(issues)), ignore, console.error)
  }

  /** Records why a provider fails or, with no issues, that it works. */
  noteFailure(name: string, issues: readonly Issue[] | undefined): void {
    if (issues) this.failures.set(name, issues)
    else this.failures.delete(name)
  }

  /** Takes a provider into use. If the configuration watches, `refresh` is queued for the changes that it signals. */
  attach({ name, provider }: Slot, refresh: () => Promise<void>): void {
    this.#providers.set(name, provider)
    this.closing.throwIfReached()
    if (!this.#options.watch || !provider.watch) return

    let isQueued = false
    const changed = (): void => {
      if (isQueued) return
      isQueued = true
      this.enqueue(() => {
        isQueued = false
        return refresh()
      }).catch((error) => this.report(issuesOf(error, 'provider_failed')))
    }
    const failed = (error: unknown): void => {
      const issues = this.#release(issuesOf(error, 'provider_failed', name))
      this.failures.set(name, issues)
      this.report(issues)
    }
    try {
      this.#stops.set(name, provider.watch({ changed, failed }))
    } catch (error) {
      throw new ConfigError(this.#release(issuesOf(error, 'provider_failed', name)))
    }
  }

  /** Stops a slot's watch, and closes its provider unless another slot has it too. */
  async detach(name: string): Promise<void> {
    const provider = this.#providers.get(name)
    this.#providers.delete(name)
    this.failures.delete(name)
    const isShared = [...this.#providers.values()].some((other) => other === provider)
    await this.ended.limit(this.#unwatch(name)).catch(ignore)
    if (!isShared) await attempt(() => provider?.close?.(), ignore, ignore)
  }

  close(): Promise<void> {
    if (this.#closed) return this.#closed
    // The promise is there before any callback runs, since one of them may call this again.
    const stopping: Promise<unknown>[] = []
    this.#closed = Promise.resolve().then(() => this.#end([this.#queue, ...stopping]))
    this.closing.reach()
    this.#onClose()
    this.#options.signal?.removeEventListener('abort', this.#onAbort)
    for (const name of [...this.#stops.keys()]) stopping.push(this.#unwatch(name))
    return this.#closed
  }

  async #end(underWay: readonly Promise<unknown>[]): Promise<void> {
    await withinGrace(underWay)
    this.ended.reach()
    await withinGrace([...this.#providers.keys()].map((name) => this.detach(name)))
  }

  async #unwatch(name: string): Promise<void> {
    const stop = this.#stops.get(name)
    this.#stops.delete(name)
    await attempt(() => stop?.(), ignore, ignore)
  }
}
