import {
  ConfigError,
  type ConfigNode,
  createIssue,
  fail,
  failLimit,
  type Issue,
  type Limits,
  layersOf,
  type Origin,
} from '@varve/tree'
import { fs } from '../source/builtins.js'
import { editor } from '../source/editor.js'
import { follow, type Location } from '../source/location.js'
import { type Content, fileError, readContent, unreadable } from '../source/read.js'
import { IMPORT_KEY, type ImportHooks, importIn, itemsOf, locateImport, strayItemsOf } from './entries.js'

/** A file that has been parsed. */
export interface Parsed {
  readonly location: Location
  readonly size: number
  readonly root: ConfigNode
}

/** How imported files are read and parsed. */
export interface Importing {
  readonly limits: Limits
  readonly hooks: ImportHooks
  read(location: Location, limits: Limits): Content | undefined
  parse(content: Required<Pick<Content, 'location' | 'bytes'>>): ConfigNode | Promise<ConfigNode>
}

/** Reads an imported file. It must be a regular one, since a pipe would make the load wait for ever. */
export function readImported(location: Location, limits: Limits): Content | undefined {
  if (editor()?.bytesOf(location.absolute)) return readContent(location, limits)
  try {
    const stats = fs.statSync(location.absolute)
    if (stats.isFile() || stats.isDirectory()) return readContent(location, limits)
    return { location, error: fileError('file_unreadable', 'expected a regular file', location) }
  } catch (error) {
    return unreadable(error, location)
  }
}

/** Work that yields each parse, which is a promise only if its format has yet to be loaded. */
type Work<Result = void> = Generator<ConfigNode | Promise<ConfigNode>, Result, ConfigNode>

/** Runs the work synchronously, until it yields a promise. */
function finish<Result>(work: Work<Result>, first = work.next()): Result | Promise<Result> {
  let step = first
  while (!step.done) {
    if (step.value instanceof Promise) {
      return step.value.then(
        (root) => finish(work, work.next(root)),
        (error) => finish(work, work.throw(error)),
      )
    }
    step = work.next(step.value)
  }
  return step.value
}

const identityOf = ({ absolute }: Location): string => follow(absolute).real

/** One walk over the imports, each file after those that it imports. */
class Walk {
  readonly #importing: Importing
  readonly #layers: ConfigNode[] = []
  readonly #issues: Issue[] = []
  readonly #reached = new Set<string>()
  #bytes = 0
  #nodes = 0

  constructor(importing: Importing) {
    this.#importing = importing
  }

  *all(tops: readonly Parsed[]): Work<ConfigNode[]> {
    for (const top of tops) {
      if (!this.#reached.has(identityOf(top.location))) yield* this.#add(top, [], top.root.origin)
    }
    if (this.#issues.length > 0) throw new ConfigError(this.#issues)
    return this.#layers
  }

  /** `importers` is the chain of files that led here. `asked` is the place of the last one's `$import` item. */
  *#add({ location, size, root }: Parsed, importers: readonly Location[], asked: Origin): Work {
    const { limits } = this.#importing
    this.#reached.add(identityOf(location))
    this.#bytes += size
    root.walk(() => void this.#nodes++)
    if (this.#bytes > limits.bytes) failLimit('bytes', limits, asked)
    if (this.#nodes > limits.nodes) failLimit('nodes', limits, asked)
    if (importers.length > limits.depth) failLimit('depth', limits, asked)

    const layers = layersOf(root)
    for (const layer of layers) this.#issues.push(...strayItemsOf(layer))
    for (const item of layers.flatMap((layer) => layer.child(IMPORT_KEY) ?? []).flatMap(itemsOf)) {
      try {
        yield* this.#import(item, [...importers, location])
      } catch (error) {
        // Past a limit, every further file would be over it too.
        if (!(error instanceof ConfigError) || error.code === 'limit_exceeded') throw error
        this.#issues.push(...error.issues)
      }
    }
    this.#layers.push(...layers.map((layer) => layer.clone((child, key) => (key === IMPORT_KEY ? undefined : child))))
  }

  *#import(item: ConfigNode, chain: readonly Location[]): Work {
    const { limits, hooks, read, parse } = this.#importing
    const { origin } = item
    const wanted = importIn(item)
    const importer = chain.at(-1) as Location
    const location = locateImport(wanted, importer, hooks)
    if (location) hooks.found?.(location.absolute, importer.absolute, (item.child(wanted.kind) ?? item).range)
    const identity = location && identityOf(location)
    if (identity && this.#reached.has(identity)) {
      if (!chain.some((each) => identityOf(each) === identity)) return
      const names = [...chain, location].map(({ shown }) => shown)
      fail('import_cycle', `these files import each other: ${names.join(' -> ')}`, IMPORT_KEY, origin)
    }
    const content = location && read(location, limits)
    if (!content && wanted.isOptional) return
    if (!content) {
      const reason = location ? `no such file: ${location.shown}` : `no installed package has ${wanted.name}`
      fail('file_not_found', reason, IMPORT_KEY, origin)
    }
    // So that a broken file is reported once, however many import it.
    this.#reached.add(identity as string)
    let root: ConfigNode
    try {
      if (content.error) throw content.error
      root = yield parse({ location: content.location, bytes: content.bytes as Buffer })
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      const atImport = (issue: Issue): Issue => createIssue(issue.code, issue.message, IMPORT_KEY, origin)
      throw new ConfigError(error.issues.map((issue) => (issue.origin?.range ? issue : atImport(issue))))
    }
    yield* this.#add({ location: content.location, size: content.bytes?.length ?? 0, root }, chain, origin)
  }
}

/** The layers of some files and of all that they import, lowest first, without their `$import` keys. */
export function withImports(tops: readonly Parsed[], importing: Importing): ConfigNode[] | Promise<ConfigNode[]> {
  return finish(new Walk(importing).all(tops))
}

/** The warning for each `$import` that is read as an ordinary key. */
export function ignoredImports(layers: readonly ConfigNode[]): Issue[] {
  const reason =
    'this is read as an ordinary key; to follow it, give the source imports: true, or add --imports to --file'
  return layers
    .flatMap((layer) => layer.child(IMPORT_KEY) ?? [])
    .map(({ origin }) => createIssue('import_ignored', reason, IMPORT_KEY, origin))
}
