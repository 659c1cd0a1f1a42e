import { ConfigError, createIssue, type Issue } from '@varve/tree'
import { attempt, ignore } from './eventually.js'
import { innermost } from './innermost.js'
import { issuesOf } from './issues.js'
import type { Lifecycle } from './lifecycle.js'
import type { Provider } from './provider.js'
import type { Queue } from './queue.js'
import type { Slot } from './slot.js'

/** What the watches need of the kernel. */
interface Owner {
  readonly lifecycle: Lifecycle
  readonly queue: Queue
  readonly failures: Map<string, readonly Issue[]>
  release(issues: readonly Issue[]): readonly Issue[]
}

function readsOnce(provider: Provider): boolean {
  return !provider.watch && Reflect.get(provider, Symbol.for('varve.readsOnce'))
}

/** The running watches of one configuration. */
export class Watches {
  readonly #owner: Owner
  /** By the slot's name. */
  readonly #stops = new Map<string, () => unknown>()

  constructor(owner: Owner) {
    this.#owner = owner
  }

  /** Queues `refresh` for the changes that a slot's provider signals. */
  start({ name, provider }: Slot, refresh: () => Promise<void>): void {
    const owner = this.#owner
    if (!provider.watch) {
      const reason = `${name} is from varve/read, so its changes are not seen; import it from varve`
      if (readsOnce(innermost(provider))) owner.lifecycle.report([createIssue('cannot_watch', reason)])
      return
    }
    let isQueued = false
    const changed = (): void => {
      if (isQueued) return
      isQueued = true
      owner.queue
        .add(() => {
          isQueued = false
          return refresh()
        })
        .catch((error) => owner.lifecycle.report(issuesOf(error, 'provider_failed')))
    }
    const failed = (error: unknown): void => {
      const issues = owner.release(issuesOf(error, 'provider_failed', name))
      owner.failures.set(name, issues)
      owner.lifecycle.report(issues)
    }
    try {
      this.#stops.set(name, provider.watch({ changed, failed }))
    } catch (error) {
      throw new ConfigError(owner.release(issuesOf(error, 'provider_failed', name)))
    }
  }

  async stop(name: string): Promise<void> {
    const stop = this.#stops.get(name)
    this.#stops.delete(name)
    await attempt(() => stop?.(), ignore, ignore)
  }

  stopAll(): Promise<void>[] {
    return [...this.#stops.keys()].map((name) => this.stop(name))
  }
}
