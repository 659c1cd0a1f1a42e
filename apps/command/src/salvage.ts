import { type ConfigOptions, type Issue, type Provider, tolerant } from '@varve/core'
import { type Loaded, misplacedSecrets, withKnownKeysOnly } from '@varve/project'
import { ConfigError } from '@varve/tree'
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
  const providers = tolerantProviders(options)
  try {
    return await loadWith(options, { ...withKnownKeysOnly(options), providers, onWarning() {} })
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
