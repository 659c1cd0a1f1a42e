import type { Provider } from '@varve/core'
import { DEFAULT_LIMITS, type Limits } from '@varve/tree'
import { type Plan, type Scan, type SourceOptions, takeScan } from '../source/provider.js'
import type { Content } from '../source/read.js'
import { settler } from './settle.js'
import { watchPaths } from './watch.js'

type WatchEvents = Parameters<Required<Provider>['watch']>[0]

function sameContents(a: readonly Content[], b: readonly Content[]): boolean {
  const same = (x: Content, y: Content | undefined): boolean =>
    x.location.absolute === y?.location.absolute &&
    (x.bytes && y.bytes ? x.bytes.equals(y.bytes) : x.error?.message === y.error?.message)
  return a.length === b.length && a.every((content, index) => same(content, b[index]))
}

/** The scans of a source that may be watched. While it is, a scan is believed only once its files have settled. */
export class WatchedScans {
  readonly #plan: Plan
  readonly #settle = settler()
  /** What each watcher last reported; undefined once a load has seen something else. */
  readonly #reported = new Map<object, readonly Content[] | undefined>()
  #believed: Scan | undefined
  /** Those of the last load. */
  limits: Limits = DEFAULT_LIMITS

  constructor(plan: Plan) {
    this.#plan = plan
  }

  forLoad(limits: Limits = DEFAULT_LIMITS): Scan {
    this.limits = limits
    this.#refresh()
    const scan = this.#believed as Scan
    for (const [watcher, last] of this.#reported)
      if (last && !sameContents(last, scan.contents)) this.#reported.set(watcher, undefined)
    return scan
  }

  /** Believes what is there now, with no wait for a file that is empty. */
  believeNow(): void {
    this.#believed = takeScan(this.#plan, this.limits)
  }

  watch(events: WatchEvents, poll: SourceOptions['poll']): () => void {
    const watcher = {}
    const stop = watchPaths(this.#plan.watched, poll, () => {
      const wait = this.#refresh()
      const { contents } = this.#believed as Scan
      const last = this.#reported.get(watcher)
      this.#reported.set(watcher, contents)
      if (!last || !sameContents(last, contents)) events.changed()
      return wait
    })
    this.#reported.set(watcher, this.#believed?.contents ?? this.#plan.scan(this.limits))
    return () => {
      this.#reported.delete(watcher)
      stop()
    }
  }

  /** Reads again, and gives the milliseconds until a file that has just emptied can be believed. */
  #refresh(): number {
    const scan = takeScan(this.#plan, this.limits)
    const wait = this.#reported.size && this.#believed ? this.#settle(this.#believed.contents, scan.contents) : 0
    if (!wait) this.#believed = scan
    return wait
  }
}
