import { ignore } from './eventually.js'
import type { Lifecycle } from './lifecycle.js'

/** Runs tasks one at a time, so that changes never overlap or apply out of order. */
export class Queue {
  readonly #lifecycle: Lifecycle
  /** Lets the tasks run, once the first load is over. */
  begin: () => void = ignore
  /** Resolves when every task so far has ended. */
  last = new Promise<void>((begin) => {
    this.begin = begin
  })

  constructor(lifecycle: Lifecycle) {
    this.#lifecycle = lifecycle
  }

  async add(task: () => Promise<void>): Promise<void> {
    this.#lifecycle.closing.throwIfReached()
    const result = this.#lifecycle.ended.limit(this.last).then(task)
    this.last = result.catch(ignore)
    return result
  }
}
