import { ConfigError } from '@varve/tree'
import { type Finding, findAll } from '../lint/findings.js'
import { coverageOf } from '../lint/lint.js'
import { type Profile, readProfiles } from '../lint/profiles.js'
import type { Project } from '../project.js'

/** Lint's results for a project. Both lists are empty if lint fails. */
export interface Study {
  /** In the order of `profileNames`. */
  readonly profiles: readonly Profile[]
  readonly findings: readonly Finding[]
  /** Why it failed. */
  readonly error?: ConfigError
}

export function profileNames({ profiles }: Project): readonly (string | undefined)[] {
  return profiles.length > 0 ? profiles : [undefined]
}

export async function study(project: Project): Promise<Study> {
  try {
    const profiles = await readProfiles(project, true)
    return { profiles, findings: await findAll(profiles, coverageOf(project)) }
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return { profiles: [], findings: [], error }
  }
}
