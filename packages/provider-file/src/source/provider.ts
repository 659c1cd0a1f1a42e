import type { Format, LoadContext, Provider } from '@varve/core'
import { ConfigError, type ConfigNode, DEFAULT_LIMITS, type Issue, type Limits, layersOf, stack } from '@varve/tree'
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

/** Turns a scan into a source's layers and warnings. */
export function loadScan(
  plan: Plan,
  { contents, missed }: Scan,
  context: LoadContext,
  optional?: boolean,
): ConfigNode | Promise<ConfigNode> {
  const absent = contents.length || optional ? undefined : plan.absent()
  if (absent) throw absent
  for (const warning of missed.flatMap(danglingLink)) context.warn(warning)
  for (const warning of plan.warnings?.() ?? []) context.warn(warning)
  return parseAll(plan, contents, context)
}

/** Makes a provider of a plan: `readingProvider`, or `fileProvider`, which adds watching and saving. */
export type Provide = (plan: Plan, options: SourceOptions) => Provider

/** Loading alone, for any plan. */
export function readingProvider(plan: Plan, { name, optional }: SourceOptions): Provider {
  return {
    // It lets a configuration that watches say that this source cannot.
    ...{ [Symbol.for('varve.readsOnce')]: true },
    // It lets a build ask which files to deploy.
    ...{ [Symbol.for('varve.plan')]: plan },
    name: name ?? plan.name,
    unnamed: !name,
    spell: plan.spell,
    load: (context) => loadScan(plan, takeScan(plan, context.limits ?? DEFAULT_LIMITS), context, optional),
  }
}
