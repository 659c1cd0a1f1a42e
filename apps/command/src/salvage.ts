import { type ConfigOptions, describeKeys, type Issue, type Provider, type Shape, shapeAt, tolerant } from '@varve/core'
import { ConfigError, type KeyPath, splitPath, startsWith } from '@varve/tree'
import { type Loaded, loadWith, type Session } from './session.js'
import { withoutChecks } from './unchecked.js'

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

function holdsSecret(top: Shape | undefined): boolean {
  const shapes = new Set([top])
  for (const shape of shapes) {
    if (shape?.secret) return true
    for (const child of [shape?.items, ...(shape?.positions ?? []), ...(shape?.fields?.values() ?? [])])
      shapes.add(child)
  }
  return false
}

function misplacedSecrets(options: ConfigOptions, issues: readonly Issue[]): (path: string) => boolean {
  const keys = describeKeys(options)
  const split = (path: string): KeyPath => splitPath(path, options.delimiter ?? '.')
  const declaredAt = (path: KeyPath): Shape | undefined => {
    const key = keys.find((each) => startsWith(path, each.path))
    return key && shapeAt(key.shape, path.slice(key.path.length))
  }
  const hasSecrets = (path: KeyPath): boolean =>
    holdsSecret(declaredAt(path)) ||
    keys.some((key) => startsWith(key.path, path) && (key.secret || holdsSecret(key.shape)))
  const refused = issues.flatMap(({ path }) => (path ? [split(path)] : [])).filter(hasSecrets)
  return (name) => {
    const path = split(name)
    const shape = declaredAt(path)
    const isPlainValue = shape !== undefined && !holdsSecret(shape)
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
    return { config, error, delimiter, isMisplacedSecret: misplacedSecrets(options, refusals) }
  }
}
