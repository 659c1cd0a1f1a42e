import type { ConfigOptions } from '@varve/core'
import { ConfigError } from '@varve/tree'
import { loadQuietly, type Project } from './project.js'
import { checkPublic } from './public/load.js'
import { Unresolved } from './unresolved.js'
import { type Attempt, excusingReferences, excusingSecrets, type Outcome } from './without-secrets.js'

interface CheckOptions {
  /** The names of the providers to leave out. */
  readonly skipped?: readonly string[]
  readonly withoutSecrets: boolean
}

/** The codes that a missing secret can cause. */
const EXCUSABLE = ['missing', 'undefined_reference', 'file_not_found']

/** Loads one profile as the application would. Undefined stands for the profile that the project chooses. */
export async function checkProfile(
  project: Project,
  profile: string | undefined,
  { skipped = [], withoutSecrets }: CheckOptions,
): Promise<Outcome> {
  const unresolved = withoutSecrets ? new Unresolved() : undefined
  let options: ConfigOptions = {}
  const attempt: Attempt = async (arrange) => {
    try {
      options = await project.options({ profile })
      const used = unresolved?.apply(options) ?? options
      const kept = (used.providers ?? []).filter(({ name }) => !skipped.includes(name))
      const config = await loadQuietly(used, { providers: arrange(kept) })
      const outcome = { keys: config.keys().length, issues: [], warnings: config.warnings }
      await config.close()
      // Without some sources or secrets, the values are not those that a page would get.
      if (!unresolved && skipped.length === 0) checkPublic(config, options, project.public)
      return outcome
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      return { issues: error.issues, warnings: [] }
    }
  }
  const outcome = await attempt((providers) => providers)
  const mayBeExcused = outcome.issues.some(({ code }) => EXCUSABLE.includes(code))
  if (!unresolved || (!mayBeExcused && unresolved.references.length === 0)) return outcome
  return excusingSecrets(excusingReferences(attempt, unresolved, options), options)
}
