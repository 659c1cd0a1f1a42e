import { isDeepStrictEqual } from 'node:util'
import { type Issue, loadConfig } from '@varve/core'
import { ConfigError, type ConfigNode } from '@varve/tree'
import type { Loaded } from '../project.js'
import { withoutChecks } from '../unchecked.js'
import type { Profile, Recorded, SourceFile } from './profiles.js'

/** Which layers count: all of them, those of files, or those of the files that everyone has. */
export type View = 'all' | 'files' | 'shared'

const VIEWS: readonly View[] = ['all', 'files', 'shared']

export interface Outcome {
  /** Loaded without the schema if that refuses it. Undefined if the layers do not even merge. */
  readonly config: Loaded | undefined
  readonly errors: readonly Issue[]
  readonly warnings: readonly Issue[]
}

function isIn(view: View, { file }: Recorded): boolean {
  return view === 'all' || (file !== undefined && (view === 'files' || file.shared))
}

async function load(profile: Profile, view: View): Promise<Outcome> {
  const warnings: Issue[] = []
  const errors: Issue[] = []
  const providers = profile.layers
    .filter((layer) => isIn(view, layer))
    .map(({ provider, root }, index) => ({ name: `${provider}#${index}`, load: () => root.clone() }))
  const options = {
    ...(profile.options as object),
    providers,
    watch: false,
    unknownKeys: profile.options.unknownKeys === 'allow' ? 'allow' : 'warn',
    onWarning: (warning: Issue) => warnings.push(warning),
  } as const
  for (const changes of [{}, withoutChecks(profile.options)]) {
    try {
      return { config: (await loadConfig({ ...options, ...(changes as object) })) as Loaded, errors, warnings }
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      errors.push(...error.issues)
    }
  }
  return { config: undefined, errors, warnings }
}

const outcomes = new WeakMap<Profile, Partial<Record<View, Promise<Outcome>>>>()

/** What the recorded layers of a profile give. */
export function replay(profile: Profile, view: View): Promise<Outcome> {
  const known = outcomes.get(profile) ?? {}
  outcomes.set(profile, known)
  known[view] ??= load(profile, view)
  return known[view]
}

/** The profiles as they would be with another tree for one file. */
export function withChange(
  profiles: readonly Profile[],
  file: SourceFile,
  change: (root: ConfigNode) => ConfigNode,
): Profile[] {
  return profiles.map((profile) => {
    if (!profile.layers.some((layer) => layer.file === file)) return profile
    const layers = profile.layers.map((layer) => (layer.file === file ? { ...layer, root: change(layer.root) } : layer))
    return { ...profile, layers }
  })
}

function complaintsOf({ errors }: Outcome): string[] {
  return errors.flatMap(({ code, path }) => (code === 'unknown_key' ? [] : `${code} ${path}`)).sort()
}

/** Returns whether every profile has the same values, with and without the variables and the local files. */
export async function haveSameValues(before: readonly Profile[], after: readonly Profile[]): Promise<boolean> {
  for (const [index, profile] of before.entries()) {
    for (const view of VIEWS) {
      const old = await replay(profile, view)
      const next = await replay(after[index] as Profile, view)
      if (!old.config || !next.config || !isDeepStrictEqual(old.config.values, next.config.values)) return false
      if (!isDeepStrictEqual(complaintsOf(old), complaintsOf(next))) return false
    }
  }
  return true
}
