import type { Format, LoadContext, Provider, WriteContext } from '@varve/core'
import {
  ConfigError,
  type ConfigNode,
  DEFAULT_LIMITS,
  type Hints,
  type Issue,
  type Limits,
  layersOf,
  stack,
} from '@varve/tree'
import { readsPlainTree } from '../formats/shared/format.js'
import { type Location, locate } from './location.js'
import { parseContent } from './parse.js'
import { type Content, danglingLink, fileError, readIfThere, sameContents } from './read.js'
import { saveEdits } from './save.js'
import { settler } from './settle.js'
import { type Watched, watchPaths } from './watch.js'

/** The options that the file providers share. */
export interface SourceOptions {
  /** The provider's name. @default its kind and path, such as 'file:app.yaml' */
  readonly name?: string
  /** Whether a missing file or folder is read as empty instead of being an error. @default false */
  readonly optional?: boolean
  /**
   * Whether to watch by polling, for mounts that send no events: `true` for every second, or an interval in
   * milliseconds.
   * @default false
   */
  readonly poll?: boolean | number
  /**
   * The encoding of a file that has no byte-order mark, such as `shift_jis`.
   * @default UTF-8 or UTF-16, as detected, or else Windows-1252 with a warning
   */
  readonly encoding?: string
  /**
   * Whether a save writes into the existing file, which keeps its ACL and hard links but is not atomic.
   * @default false
   */
  readonly inPlace?: boolean
}

/** What makes one kind of file source. */
export interface Plan {
  readonly name: string
  watched(): Watched
  /** Reads what is there now, lowest layer first. Paths that were tried in vain are added to `missed`. */
  scan(limits: Limits, missed?: Location[]): Content[]
  /** The error for an empty scan, if that is one. */
  absent(): ConfigError | undefined
  parse(content: Required<Pick<Content, 'location' | 'bytes'>>, context: LoadContext): ConfigNode | Promise<ConfigNode>
  /** What each load warns of, beside the files that it reads. */
  warnings?(): Issue[]
  /** The file that a save goes to. */
  target?(limits: Limits): Promise<[Location, Format]>
  spell?: Provider['spell']
}

/** Parses every file, and reports all that fail. It is synchronous if the plan's parsing is. */
function parseAll(plan: Plan, contents: readonly Content[], context: LoadContext): ConfigNode | Promise<ConfigNode> {
  const caught = (error: unknown): ConfigError => {
    if (error instanceof ConfigError) return error
    throw error
  }
  const results = contents.map(({ location, bytes, error }) => {
    try {
      const root = error ?? plan.parse({ location, bytes: bytes as Buffer }, context)
      return root instanceof Promise ? root.catch(caught) : root
    } catch (thrown) {
      return caught(thrown)
    }
  })
  const combine = (settled: readonly (ConfigNode | ConfigError)[]): ConfigNode => {
    const issues = settled.flatMap((result) => (result instanceof ConfigError ? result.issues : []))
    if (issues.length) throw new ConfigError(issues)
    return stack((settled as ConfigNode[]).flatMap(layersOf))
  }
  return results.some((result) => result instanceof Promise)
    ? Promise.all(results).then(combine)
    : combine(results as ConfigNode[])
}

/** A wrapper that is a copy of the provider with another `load` changes the layer, so ours is not the one to verify. */
function contextFor(
  caller: Provider | undefined,
  provider: Provider,
  context: WriteContext | undefined,
): WriteContext | undefined {
  return context && caller && caller.load !== provider.load ? { signal: context.signal, verify() {} } : context
}

/** Loading, watching and saving, for any plan. */
export function fileProvider(plan: Plan, { name, optional, poll, encoding, inPlace }: SourceOptions): Provider {
  const settle = settler()
  /** What each watcher last reported; undefined once a load has seen something else. */
  const reported = new Map<object, readonly Content[] | undefined>()
  let limits = DEFAULT_LIMITS
  let believed: readonly Content[] | undefined
  let believedMissing: readonly Location[] = []
  /** The last file that parsed. */
  let lastParsed: Content | undefined

  /** Reads again, and gives the milliseconds until a file that has just emptied can be believed. */
  const refresh = (): number => {
    const missed: Location[] = []
    const contents = plan.scan(limits, missed)
    const wait = reported.size && believed ? settle(believed, contents) : 0
    if (wait) return wait
    believed = contents
    believedMissing = missed
    return 0
  }

  const { target } = plan
  const provider: Provider = {
    name: name ?? plan.name,
    unnamed: !name,
    spell: plan.spell,
    load(context) {
      limits = context.limits ?? DEFAULT_LIMITS
      refresh()
      const contents = believed as Content[]
      for (const [watcher, last] of reported)
        if (last && !sameContents(last, contents)) reported.set(watcher, undefined)
      const absent = contents.length || optional ? undefined : plan.absent()
      if (absent) throw absent
      for (const warning of believedMissing.flatMap(danglingLink)) context.warn(warning)
      for (const warning of plan.warnings?.() ?? []) context.warn(warning)
      const remember = (root: ConfigNode): ConfigNode => {
        lastParsed = contents[0]
        return root
      }
      const root = parseAll(plan, contents, context)
      return root instanceof Promise ? root.then(remember) : remember(root)
    },
    watch(events) {
      const watcher = {}
      const stop = watchPaths(plan.watched, poll, () => {
        const wait = refresh()
        const last = reported.get(watcher)
        reported.set(watcher, believed)
        if (!last || !sameContents(last, believed as Content[])) events.changed()
        return wait
      })
      reported.set(watcher, believed ?? plan.scan(limits))
      return () => {
        reported.delete(watcher)
        stop()
      }
    },
    ...(target && {
      loadBeforeWrite: true,
      async write(this: Provider | undefined, edits, given) {
        const context = contextFor(this, provider, given)
        const [location, format] = await target(limits)
        const parsed = lastParsed?.location === location ? lastParsed.bytes : undefined
        await saveEdits({ location, format, limits, encoding, inPlace, parsed }, edits, context)
        // Skip the one-second delay for empty files after our own save.
        believed = plan.scan(limits)
      },
    }),
  }
  return provider
}

/** The part of a plan that finds, reads and watches one file. */
export function oneFilePlan(kind: string, location: Location): Omit<Plan, 'parse'> {
  return {
    name: `${kind}:${location.shown}`,
    watched: () => ({ files: [location.absolute], folders: [] }),
    scan: (limits, missed) => readIfThere(location, limits, missed),
    absent: () => fileError('file_not_found', 'no such file', location),
  }
}

/** A provider for one file. With a function for its format, it is asynchronous. */
export function singleFile(
  path: string | URL,
  format: Format | (() => Promise<Format>),
  options: SourceOptions,
  spellKey = (key: readonly string[]): string => key.join('.'),
): Provider {
  const location = locate(path)
  const parseAs = (loaded: Format, content: Pick<Content, 'location' | 'bytes'>, context: LoadContext): ConfigNode => {
    const root = parseContent(loaded, content, context, options.encoding)
    // Nothing here keeps the tree, so the kernel is told that it need not copy it.
    const canHandOver = readsPlainTree(loaded) && root.from.name === location.shown
    return canHandOver ? root.hint({ handedOverBy: load } as Hints) : root
  }
  const plan: Plan = {
    ...oneFilePlan('file', location),
    parse: (content, context) =>
      typeof format === 'function'
        ? format().then((loaded) => parseAs(loaded, content, context))
        : parseAs(format, content, context),
    target: async () => [location, typeof format === 'function' ? await format() : format],
    spell: (key) => `${spellKey(key)} in ${location.shown}`,
  }
  const provider = fileProvider(plan, options)
  const { load } = provider
  return provider
}
