import type { Format, LoadContext, Provider } from '@varve/core'
import {
  ConfigError,
  type ConfigNode,
  DEFAULT_LIMITS,
  fail,
  type Issue,
  type Limits,
  layersOf,
  stack,
} from '@varve/tree'
import { hooksIn } from '../imports/entries.js'
import { type Importing, ignoredImports, type Parsed, readImported, withImports } from '../imports/follow.js'
import type { Location } from './location.js'
import { type Content, danglingLink } from './read.js'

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
  /** Whether to follow the top-level `$import` of a data file, which names the files that it overrides. @default false */
  readonly imports?: boolean
}

/** The paths that a source depends on: files, which need not exist, and folders whose listing matters. */
export interface Watched {
  readonly files: readonly string[]
  readonly folders: readonly string[]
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
  /** Parses a file that an `$import` names. Only a source of data files has it. */
  readonly parseImport?: Plan['parse']
  /** What each load warns of, beside the files that it reads. */
  warnings?(): Issue[]
  /** The file that a save goes to. */
  target?(limits: Limits): Promise<[Location, Format]>
  spell?: Provider['spell']
}

type Eventually<T> = T | Promise<T>

export function whenReady<T, R>(value: Eventually<T>, next: (value: T) => Eventually<R>): Eventually<R> {
  return value instanceof Promise ? value.then(next) : next(value)
}

/** Parses every file, and reports all that fail. It is synchronous if the plan's parsing is. */
function parseAll(plan: Plan, contents: readonly Content[], context: LoadContext): Eventually<Parsed[]> {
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
  const combine = (settled: readonly (ConfigNode | ConfigError)[]): Parsed[] => {
    const issues = settled.flatMap((result) => (result instanceof ConfigError ? result.issues : []))
    if (issues.length) throw new ConfigError(issues)
    return contents.map(({ location, bytes }, index) => ({
      location,
      size: bytes?.length ?? 0,
      root: settled[index] as ConfigNode,
    }))
  }
  return results.some((result) => result instanceof Promise)
    ? Promise.all(results).then(combine)
    : combine(results as ConfigNode[])
}

/** What a plan found at one time. */
export interface Scan {
  readonly contents: readonly Content[]
  /** The paths that were tried in vain. */
  readonly missed: readonly Location[]
}

export function takeScan(plan: Plan, limits: Limits): Scan {
  const missed: Location[] = []
  return { contents: plan.scan(limits, missed), missed }
}

/** The layers of parsed files as one root, with those that they import if the options ask for that. */
export function combined(
  { parseImport }: Plan,
  files: readonly Parsed[],
  context: LoadContext,
  { imports }: SourceOptions,
  read: Importing['read'] = readImported,
): Eventually<ConfigNode> {
  if (imports && parseImport) {
    const { limits = DEFAULT_LIMITS } = context
    const parse: Importing['parse'] = (content) => parseImport(content, context)
    return whenReady(withImports(files, { limits, hooks: hooksIn(context), read, parse }), stack)
  }
  const layers = files.flatMap(({ root }) => layersOf(root))
  for (const warning of parseImport ? ignoredImports(layers) : []) context.warn?.(warning)
  return stack(layers)
}

/** Turns a scan into a source's layers and warnings. */
export function loadScan(
  plan: Plan,
  { contents, missed }: Scan,
  context: LoadContext,
  options: SourceOptions,
  read?: Importing['read'],
): Eventually<ConfigNode> {
  const absent = contents.length || options.optional ? undefined : plan.absent()
  if (absent) throw absent
  for (const warning of missed.flatMap(danglingLink)) context.warn(warning)
  for (const warning of plan.warnings?.() ?? []) context.warn(warning)
  return whenReady(parseAll(plan, contents, context), (files) => combined(plan, files, context, options, read))
}

/** Makes a provider of a plan: `readingProvider`, or `fileProvider`, which adds watching and saving. */
export type Provide = (plan: Plan, options: SourceOptions) => Provider

/** Loading alone, for any plan. */
export function readingProvider(plan: Plan, options: SourceOptions): Provider {
  const { name } = options
  if (options.imports && !plan.parseImport)
    fail('invalid_option', `${plan.name} reads no data files, so it cannot follow imports`)
  return {
    // It lets a configuration that watches say that this source cannot.
    ...{ [Symbol.for('varve.readsOnce')]: true },
    // It lets a build ask which files to deploy.
    ...{ [Symbol.for('varve.plan')]: plan },
    name: name ?? plan.name,
    unnamed: !name,
    spell: plan.spell,
    load: (context) => loadScan(plan, takeScan(plan, context.limits ?? DEFAULT_LIMITS), context, options),
  }
}
