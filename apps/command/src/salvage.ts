import { type ConfigOptions, describeKeys, type Issue, type Provider, type Shape, shapeAt, tolerant } from '@varve/core'
import { type Loaded, withoutChecks } from '@varve/project'
import { ConfigError, type KeyPath, splitPath, startsWith } from '@varve/tree'
import { loadWith, type Session } from './session.js'

/** As much of a configuration as can be loaded. */
export interface Salvage {
  /** Undefined if not even the merge succeeds. */
  readonly config: Loaded | undefined
  /** Why the application would refuse it. */
  readonly error?: ConfigError
  readonly delimiter: string
  /** Returns whether a value is of the wrong form for a place that has secrets, and so may be one of them. */
  isMisplacedSecret(path: string): boolean
}

/** The shapes directly inside one. One key stands for all the items of a list or a map. */
function childrenOf({ fields = new Map(), positions = [], items }: Shape): [key: string, shape: Shape][] {
  const listed = items ? [...positions, items] : positions
  return [...fields, ...listed.map((shape, index): [string, Shape] => [String(index), shape])]
}

/** Returns whether a value of the right form would be or hold a secret. `blank` is loaded with no providers. */
function expectsSecret(blank: Loaded, path: KeyPath, shape: Shape | undefined, seen = new Set<Shape>()): boolean {
  // A boolean is never secret by its name alone.
  if (!shape || (shape.types.join() === 'boolean' && !shape.secret)) return false
  if (blank.isSecret(path)) return true
  if (seen.has(shape)) return false
  seen.add(shape)
  return childrenOf(shape).some(([key, child]) => expectsSecret(blank, [...path, key], child, seen))
}

async function misplacedSecrets(options: ConfigOptions, issues: readonly Issue[]): Promise<(path: string) => boolean> {
  // With the sources, `isSecret` would judge the value of the wrong form, and not the key.
  const blank = await loadUnchecked({ ...options, providers: [] })
  const holdsSecret = (path: KeyPath, shape: Shape | undefined): boolean => !blank || expectsSecret(blank, path, shape)
  const keys = describeKeys(options)
  const split = (path: string): KeyPath => splitPath(path, options.delimiter ?? '.')
  const declaredAt = (path: KeyPath): Shape | undefined => {
    const key = keys.find((each) => startsWith(path, each.path))
    return key && shapeAt(key.shape, path.slice(key.path.length))
  }
  const hasSecrets = (path: KeyPath): boolean =>
    holdsSecret(path, declaredAt(path)) ||
    keys.some((key) => startsWith(key.path, path) && (key.secret || holdsSecret(key.path, key.shape)))
  const refused = issues.flatMap(({ path }) => (path ? [split(path)] : [])).filter(hasSecrets)
  return (name) => {
    const path = split(name)
    const shape = declaredAt(path)
    const isPlainValue = shape !== undefined && !holdsSecret(path, shape)
    // A list is shown as one value, so it is hidden for an item too.
    const isAffected = (each: KeyPath): boolean =>
      startsWith(path, each) || (startsWith(each, path) && !declaredAt(each)?.secret)
    return !isPlainValue && refused.some(isAffected)
  }
}

function tolerantProviders({ providers = [] }: ConfigOptions): Provider[] {
  return providers.map((provider) => tolerant(provider))
}

/** A provider's failure keeps the schema from running, so the first error may not name the values of the wrong form. */
async function refusalsOfSchema(session: Session): Promise<readonly Issue[]> {
  const options = await session.options()
  try {
    await loadWith(options, { providers: tolerantProviders(options), onWarning() {} })
    return []
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return error.issues
  }
}

/** Undefined if not even the merge succeeds. */
async function loadUnchecked(options: ConfigOptions): Promise<Loaded | undefined> {
  // An unknown key stays out, as it does of a valid load: it may be a secret's name, misspelt.
  const unknownKeys = options.unknownKeys === 'allow' ? 'allow' : 'warn'
  const providers = tolerantProviders(options)
  try {
    return await loadWith(options, { ...withoutChecks(options), providers, unknownKeys, onWarning() {} })
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return undefined
  }
}

/** Loads as the application does, or else without validation and without the providers that fail. */
export async function salvage(session: Session): Promise<Salvage> {
  const first = await session.options()
  const { delimiter = '.' } = first
  try {
    return { config: await loadWith(first), delimiter, isMisplacedSecret: () => false }
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    const options = await session.options()
    const config = await loadUnchecked(options)
    const refusals = config ? await refusalsOfSchema(session) : []
    return { config, error, delimiter, isMisplacedSecret: await misplacedSecrets(options, refusals) }
  }
}
