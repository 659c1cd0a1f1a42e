import { setTimeout as sleep } from 'node:timers/promises'
import { ConfigError, type Issue } from '@varve/tree'
import { isOutage } from './failure.js'

/** Takes endpoints in turn, and stays with one for as long as it works. */
export class Rotation {
  readonly #endpoints: readonly URL[]
  #index = 0

  constructor(endpoints: readonly URL[]) {
    this.#endpoints = endpoints
  }

  /** Moves on to the next endpoint, unless another call has already left this one. */
  leave(endpoint: URL): void {
    if (this.#endpoints[this.#index] === endpoint) this.#index = (this.#index + 1) % this.#endpoints.length
  }

  /** Tries each endpoint once, for as long as `retry` allows. If none works, the error has an issue for each. */
  async attempt<T>(action: (endpoint: URL) => Promise<T>, retry: (error: unknown) => boolean = isOutage): Promise<T> {
    const issues: Issue[] = []
    const first = this.#index
    for (let step = 0; step < this.#endpoints.length; step++) {
      const endpoint = this.#endpoints[(first + step) % this.#endpoints.length] as URL
      try {
        return await action(endpoint)
      } catch (error) {
        if (isOutage(error)) this.leave(endpoint)
        if (!isOutage(error) || !retry(error)) throw error
        issues.push(...error.issues)
      }
    }
    throw new ConfigError(issues)
  }
}

const FIRST_PAUSE_MS = 100
const LONGEST_PAUSE_MS = 5000

/** Waits twice as long after each failure. The random half keeps a fleet from returning all at once. */
async function backOff(failures: number, signal: AbortSignal): Promise<void> {
  const most = Math.min(FIRST_PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS)
  await sleep(most / 2 + (Math.random() * most) / 2, undefined, { signal }).catch(() => {})
}

/** How long a watch must last before its end counts as a new failure, not as one more in a row. */
const STEADY_MS = 2000

/** What `keepFollowing` calls, once at the start and once at the end of each failure. */
interface Health {
  failed(error: unknown): void
  recovered(): void
}

/** Keeps a watch going until `signal` aborts. `follow` calls `answered` whenever the store gives its state. */
export async function keepFollowing(
  follow: (answered: () => void) => Promise<void>,
  signal: AbortSignal,
  health: Health,
): Promise<void> {
  let failures = 0
  let reported: ConfigError | undefined
  const recover = (): void => {
    if (!reported || signal.aborted) return
    reported = undefined
    health.recovered()
  }
  while (!signal.aborted) {
    const began = performance.now()
    let steady: NodeJS.Timeout | undefined
    const answered = (): void => {
      if (isOutage(reported)) recover()
      // A store that allows the read may refuse the watch again, so a refusal is over only once the watch lasts.
      else if (reported) steady ??= setTimeout(recover, STEADY_MS)
    }
    const error = await follow(answered).then(
      () => undefined,
      (thrown: ConfigError) => thrown,
    )
    clearTimeout(steady)
    if (signal.aborted) return
    if (error && (!reported || error.code !== reported.code)) health.failed(error)
    reported = error ?? reported
    if (!error && performance.now() - began > STEADY_MS) failures = 0
    await backOff(failures++, signal)
  }
}
