// Loads a profile again from its recorded layers, without reading any source.
import { type Issue, loadConfig, type StandardSchema } from '@varve/core'
import { ConfigError, ConfigNode, type KeyPath, nest, splitPath, startsWith } from '@varve/tree'
import type { Loaded } from '../project.js'
import { runsUserCode, withoutChecks } from '../unchecked.js'
import { unsetKeyOf } from '../undefined-references.js'
import { STAND_IN } from '../without-secrets.js'
import type { Profile, Recorded, SourceFile } from './profiles.js'
import { hasReference, leavesOf } from './trees.js'

/** Which layers count: all of them, those of files, or those of the files that everyone has. */
export type View = 'all' | 'files' | 'shared'

export const VIEWS: readonly View[] = ['all', 'files', 'shared']

export function mayTransform({ options }: Profile): boolean {
  return runsUserCode(options.schema)
}

export interface Outcome {
  /** Loaded without the schema if that refuses it. Undefined if the layers do not even merge. */
  readonly config: Loaded | undefined
  /** What the schema was given, if it refused that. */
  readonly input?: unknown
  readonly errors: readonly Issue[]
  readonly warnings: readonly Issue[]
}

function isIn(view: View, { file }: Recorded): boolean {
  return view === 'all' || (file !== undefined && (view === 'files' || file.shared))
}

/** The keys that references lack only because the view leaves out their source, or because secrets are excused. */
function lackingKeys(profile: Profile, view: View, errors: readonly Issue[]): string[] {
  const split = (key: string): KeyPath => splitPath(key, profile.options.delimiter ?? '.')
  const isSecret = (key = ''): boolean => profile.isSecret(split(key))
  const isInReference = (key: string): boolean =>
    profile.layers.some(({ root }) =>
      leavesOf(root).some(({ path, node }) => hasReference(node) && startsWith(split(key), path)),
    )
  return errors.flatMap((issue) => {
    const key = unsetKeyOf(issue)
    if (key === undefined) return []
    const isExcused = profile.withoutSecrets && (isSecret(key) || isSecret(issue.path))
    return view !== 'all' || isInReference(key) || isExcused ? key : []
  })
}

function standInAt(path: KeyPath): ConfigNode {
  const leaf = new ConfigNode('leaf', { name: STAND_IN }, 0, 0, STAND_IN, STAND_IN)
  return nest([[path, leaf]], leaf.from)
}

async function load(profile: Profile, view: View, lacking: readonly string[] = []): Promise<Outcome> {
  const warnings: Issue[] = []
  const standIns = lacking.map((key) => ({
    provider: STAND_IN,
    root: standInAt(splitPath(key, profile.options.delimiter ?? '.')),
  }))
  const providers = [...profile.layers.filter((layer) => isIn(view, layer)), ...standIns].map(
    ({ provider, root }, index) => ({ name: `${provider}#${index}`, load: () => root.clone() }),
  )
  const options = {
    ...(profile.options as object),
    providers,
    watch: false,
    unknownKeys: profile.options.unknownKeys === 'allow' ? 'allow' : 'warn',
    onWarning: (warning: Issue) => warnings.push(warning),
  } as const
  const attempt = async (changes: object): Promise<Omit<Outcome, 'warnings'>> => {
    try {
      return { config: (await loadConfig({ ...options, ...changes })) as Loaded, errors: [] }
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      return { config: undefined, errors: error.issues }
    }
  }

  const checked = await attempt({})
  if (checked.config) return { ...checked, warnings }
  const more = lackingKeys(profile, view, checked.errors).filter((key) => !lacking.includes(key))
  if (more.length > 0) return load(profile, view, [...new Set([...lacking, ...more])])

  let input: unknown
  const lenient = withoutChecks(profile.options)
  const standard = (lenient.schema as StandardSchema)['~standard']
  const validate: typeof standard.validate = (value) => {
    input = value
    return standard.validate(value)
  }
  const { config, errors } = await attempt({ ...lenient, schema: { '~standard': { ...standard, validate } } })
  return { config, input, errors: config ? checked.errors : errors, warnings }
}

/** Reuses the next wider view's outcome if both have the same layers, unless this view may excuse a reference. */
async function loadOrShare(profile: Profile, view: View): Promise<Outcome> {
  const wider = VIEWS[VIEWS.indexOf(view) - 1]
  const isLeftOut = (layer: Recorded): boolean =>
    isIn(wider ?? view, layer) && !isIn(view, layer) && layer.root.entries?.size !== 0
  if (!wider || profile.layers.some(isLeftOut)) return load(profile, view)
  const outcome = await replay(profile, wider)
  return outcome.errors.some(({ code }) => code === 'undefined_reference') ? load(profile, view) : outcome
}

const outcomes = new WeakMap<Profile, Partial<Record<View, Promise<Outcome>>>>()

/** What the recorded layers of a profile give. */
export function replay(profile: Profile, view: View): Promise<Outcome> {
  const known = outcomes.get(profile) ?? {}
  outcomes.set(profile, known)
  known[view] ??= loadOrShare(profile, view)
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
