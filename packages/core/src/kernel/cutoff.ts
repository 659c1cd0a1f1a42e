import { ConfigError, createIssue } from '@varve/tree'
import type { Eventually } from './eventually.js'

function closedError(): ConfigError {
  return new ConfigError([createIssue('closed', 'the configuration was closed or aborted')])
}

/** A moment at which waits end with the error `closed`, whether or not what they wait for has answered. */
export class Cutoff {
  isReached = false
  readonly #waiting = new Set<(error: ConfigError) => void>()
  #controller: AbortController | undefined

  /** Aborts at the moment. It is made on demand, since a cold start would pay for it. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.isReached) this.#controller.abort()
    return this.#controller.signal
  }

  reach(): void {
    this.isReached = true
    for (const refuse of this.#waiting) refuse(closedError())
    this.#waiting.clear()
    this.#controller?.abort()
  }

  throwIfReached(): void {
    if (this.isReached) throw closedError()
  }

  /** Waits for `work`, but no longer than until the moment. */
  limit<T>(work: Eventually<T>): Promise<T> {
    return new Promise((resolve, refuse) => {
      if (this.isReached) refuse(closedError())
      else this.#waiting.add(refuse)
      Promise.resolve(work)
        .then(resolve, refuse)
        .finally(() => this.#waiting.delete(refuse))
    })
  }
}
