import { ConfigError, fail, type Issue } from '@varve/tree'
import type { ConfigOptions } from '../api/options.js'
import type { Rules } from '../resolve/rules.js'
import { attempt, ignore, issuesOf, throwIfAny } from './eventually.js'
import type { Provider } from './provider.js'
import { load, type Slot } from './slot.js'

/** All that is open or under way in one configuration. */
export interface Lifecycle {
  /** Runs tasks one at a time, so that changes never overlap or apply out of order. None runs before `begin`. */
  enqueue(task: () => Promise<void>): Promise<void>
  begin(): void
  /** Takes a provider into use. If the configuration watches, `refresh` is queued for each change that it signals. */
  attach(slot: Slot, refresh: () => Promise<void>): void
  detach(provider: Provider): Promise<unknown>
  /** Loads concurrently. Closing ends the wait even if a provider ignores its signal. */
  loadAll(slots: readonly Slot[], rules: Rules): Promise<Slot[]>
  signal(): AbortSignal
  /** Tells `onError`. */
  report(issues: Issue[]): void
  close(): Promise<void>
  isClosed(): boolean
}

export function lifecycle({
  watch,
  signal,
  onError = ({ message }) => console.error(message),
}: ConfigOptions): Lifecycle {
  const stops = new Map<Provider, (() => unknown) | undefined>()
  let begin = ignore
  let interrupt = ignore
  let queue = new Promise<void>((done) => {
    begin = done
  })
  let closing: Promise<void> | undefined
  // Made on demand, since most providers never ask and a cold start would pay for it.
  let controller: AbortController | undefined

  const self: Lifecycle = {
    begin,
    isClosed: () => !!closing,

    enqueue(task) {
      const result = queue.then(closing ? refuseClosed : task)
      queue = result.catch(ignore)
      return result
    },

    attach({ name, provider }, refresh) {
      let waiting = false
      const changed = (): void => {
        if (waiting) return
        waiting = true
        const task = async (): Promise<void> => {
          waiting = false
          if (!closing) await refresh()
        }
        self.enqueue(task).catch((error) => self.report(issuesOf(error, 'provider_failed')))
      }
      const failed = (error: unknown): void => self.report(issuesOf(error, 'provider_failed', name))
      stops.set(provider, undefined)
      try {
        if (watch) stops.set(provider, provider.watch?.({ changed, failed }))
      } catch (error) {
        throwIfAny(issuesOf(error, 'provider_failed', name))
      }
    },

    detach(provider) {
      const stop = async (): Promise<unknown> => stops.get(provider)?.()
      const stopped = stop().finally(() => provider.close?.())
      stops.delete(provider)
      return stopped.catch(ignore)
    },

    loadAll: (slots, rules) =>
      new Promise((done, refuse) => {
        interrupt = () => attempt(refuseClosed, ignore, refuse)
        if (closing) refuseClosed()
        Promise.all(slots.map((slot) => load(slot, rules, self.signal))).then(done, refuse)
      }),

    signal() {
      controller ??= new AbortController()
      if (closing) controller.abort()
      return controller.signal
    },

    report(issues) {
      if (!closing) attempt(() => onError(new ConfigError(issues)), ignore, console.error)
    },

    close() {
      signal?.removeEventListener('abort', self.close)
      // A save that has begun is left to finish.
      closing ??= queue.then(() => Promise.all([...stops.keys()].map(self.detach))).then(ignore)
      controller?.abort()
      interrupt()
      return closing
    },
  }
  if (signal?.aborted) refuseClosed()
  signal?.addEventListener('abort', self.close)
  return self
}

function refuseClosed(): never {
  fail('closed', 'the configuration was closed or aborted')
}
