import type { PublicLoad } from '@varve/project'
import { ConfigError } from '@varve/tree'
import { follow } from '../loading/client.js'
import type { Outcome, Target } from '../loading/messages.js'

/** Public values that follow edits. */
export class LiveValues {
  readonly stop: () => void
  readonly #first: Promise<void>
  #latest: Outcome<PublicLoad> | undefined

  /** `onChange` is called for the first outcome, and for each that differs from the one before. */
  constructor(target: Target, onChange: (isFirst: boolean) => void) {
    let started: () => void
    this.#first = new Promise((done) => {
      started = done
    })
    const stop = follow(target, (outcome) => {
      const before = this.#latest
      this.#latest = outcome
      started()
      if (JSON.stringify(outcome) !== JSON.stringify(before)) onChange(!before)
    })
    this.stop = () => {
      stop()
      started()
    }
  }

  /** What is wrong with the configuration now, if anything. */
  get error(): ConfigError | undefined {
    return this.#latest?.issues && new ConfigError(this.#latest.issues)
  }

  /** Waits for the first load, and gives the latest. It throws while the configuration is invalid. */
  async current(): Promise<PublicLoad> {
    await this.#first
    if (!this.#latest) throw new Error('Vite closed before the public values were loaded')
    if (this.#latest.issues) throw this.error
    return this.#latest.result
  }
}
