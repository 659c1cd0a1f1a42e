import type { Issue } from '@varve/tree'
import { attempt, ignore } from './eventually.js'
import { issuesOf } from './issues.js'
import type { Snapshot } from './snapshot.js'

/** Is called for each new snapshot, whether or not a value changed. */
export type Listener<R> = (after: Snapshot<R>, before: Snapshot<R>) => unknown

/** Calls the user's callbacks for each new snapshot. One that throws stops no other. */
export class Listeners<R> {
  readonly #listeners = new Set<Listener<R>>()
  readonly #waiting: [after: Snapshot<R>, before: Snapshot<R> | undefined][] = []
  readonly #onWarning: (warning: Issue) => void
  readonly #report: (issues: Issue[]) => void

  constructor(onWarning: (warning: Issue) => void, report: (issues: Issue[]) => void) {
    this.#onWarning = onWarning
    this.#report = report
  }

  /** Returns the function that unsubscribes. */
  add(listener: Listener<R>): () => void {
    this.#listeners.add(listener)
    return () => {
      this.#listeners.delete(listener)
    }
  }

  /** A callback may make a snapshot of its own. That one waits, so that every callback sees them in order. */
  announce(after: Snapshot<R>, before: Snapshot<R> | undefined, first: () => void): void {
    this.#call(first)
    this.#waiting.push([after, before])
    if (this.#waiting.length > 1) return
    for (const snapshots of this.#waiting) this.#deliver(...snapshots)
    this.#waiting.length = 0
  }

  #deliver(after: Snapshot<R>, before: Snapshot<R> | undefined): void {
    for (const slot of after.slots) {
      for (const callback of slot.onApplied?.splice(0) ?? []) this.#call(callback)
    }
    const known = new Set(before?.warnings.map(({ message }) => message))
    const onWarning = this.#onWarning
    for (const warning of after.warnings) {
      if (!known.has(warning.message)) this.#call(() => onWarning(warning))
    }
    if (!before) return
    for (const listener of [...this.#listeners]) {
      if (this.#listeners.has(listener)) this.#call(() => listener(after, before))
    }
  }

  #call(callback: () => unknown): void {
    attempt(callback, ignore, (error) => this.#report(issuesOf(error, 'listener_failed')))
  }
}
