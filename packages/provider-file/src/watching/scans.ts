import type { WatchEvents } from '@varve/core'
import { type ConfigNode, DEFAULT_LIMITS, type Limits } from '@varve/tree'
import { type Importing, readImported } from '../imports/follow.js'
import type { Location } from '../source/location.js'
import { type Plan, type Scan, type SourceOptions, takeScan, type Watched } from '../source/provider.js'
import type { Content } from '../source/read.js'
import { settler } from './settle.js'
import { type PathWatch, watchPaths } from './watch.js'

function sameContents(a: readonly Content[], b: readonly Content[]): boolean {
  const same = (x: Content, y: Content | undefined): boolean =>
    x.location.absolute === y?.location.absolute &&
    (x.bytes && y.bytes ? x.bytes.equals(y.bytes) : x.error?.message === y.error?.message)
  return a.length === b.length && a.every((content, index) => same(content, b[index]))
}

/** A scan, and what was there of the files that the last load imported. */
interface WholeScan extends Scan {
  readonly wanted: readonly Location[]
  readonly imported: readonly Content[]
}

const allOf = ({ contents, imported }: WholeScan): Content[] => [...contents, ...imported]

/** The scans of a source. While it is watched, a new scan replaces the `believed` one only once its files have settled. */
export class WatchedScans {
  readonly #plan: Plan
  readonly #settle = settler()
  /** What each watch last reported; undefined once a load has seen something else. */
  readonly #reported = new Map<PathWatch, readonly Content[] | undefined>()
  #believed: WholeScan | undefined
  /** The files that the last load imported, or tried to. */
  #imports: readonly Location[] = []
  /** Those of the last load. */
  limits: Limits = DEFAULT_LIMITS

  constructor(plan: Plan) {
    this.#plan = plan
  }

  /** Runs a load on the believed scan. The files that it imports through `read` are watched from then on. */
  load(
    limits: Limits = DEFAULT_LIMITS,
    action: (scan: Scan, read: Importing['read']) => ConfigNode | Promise<ConfigNode>,
  ): ConfigNode | Promise<ConfigNode> {
    this.limits = limits
    this.#refresh()
    const scan = this.#believed as WholeScan
    for (const [watch, last] of this.#reported) {
      if (last && !sameContents(last, allOf(scan))) this.#reported.set(watch, undefined)
    }

    const known = new Map<string, Content | undefined>(scan.wanted.map(({ absolute }) => [absolute, undefined]))
    for (const content of scan.imported) known.set(content.location.absolute, content)
    const wanted: Location[] = []
    const imported: Content[] = []
    const read = (location: Location): Content | undefined => {
      const content = known.has(location.absolute) ? known.get(location.absolute) : readImported(location, limits)
      wanted.push(location)
      if (content) imported.push(content)
      return content && { ...content, location }
    }
    const adopt = (): void => this.#adopt({ ...scan, wanted, imported })
    let root: ConfigNode | Promise<ConfigNode> | undefined
    try {
      root = action(scan, read)
      return root instanceof Promise ? root.finally(adopt) : root
    } finally {
      if (!(root instanceof Promise)) adopt()
    }
  }

  /** Believes what is there now, with no wait for a file that is empty. */
  believeNow(): void {
    this.#believed = this.#take()
  }

  watch(events: WatchEvents, poll: SourceOptions['poll']): () => void {
    const watched = (): Watched => {
      const { files, folders } = this.#plan.watched()
      return { files: [...files, ...this.#imports.map(({ absolute }) => absolute)], folders }
    }
    const watch = watchPaths(watched, poll, () => {
      const wait = this.#refresh()
      const contents = allOf(this.#believed as WholeScan)
      const last = this.#reported.get(watch)
      this.#reported.set(watch, contents)
      if (!last || !sameContents(last, contents)) events.changed()
      return wait
    })
    this.#reported.set(watch, allOf(this.#believed ?? this.#take()))
    return () => {
      this.#reported.delete(watch)
      watch.stop()
    }
  }

  #take(): WholeScan {
    const imported = this.#imports.flatMap((location) => readImported(location, this.limits) ?? [])
    return { ...takeScan(this.#plan, this.limits), wanted: this.#imports, imported }
  }

  /** Takes what a load has read as the state to compare with, if it imported other files than the last. */
  #adopt(scan: WholeScan): void {
    const pathsOf = (locations: readonly Location[]): string => locations.map(({ absolute }) => absolute).join('\0')
    if (pathsOf(scan.wanted) === pathsOf(this.#imports)) return
    this.#imports = scan.wanted
    this.#believed = scan
    for (const [watch, last] of this.#reported) {
      this.#reported.set(watch, last && allOf(scan))
      watch.renew()
    }
  }

  /** Reads again, and gives the milliseconds until a file that has just emptied can be believed. */
  #refresh(): number {
    const scan = this.#take()
    const wait = this.#reported.size && this.#believed ? this.#settle(allOf(this.#believed), allOf(scan)) : 0
    if (!wait) this.#believed = scan
    return wait
  }
}
