import type { Issue } from '@varve/core'
import type { Project } from '../project.js'
import { type Coverage, findAll } from './findings.js'
import { fixAll } from './fix.js'
import { readProfiles } from './profiles.js'
import { stagedSecrets } from './staged.js'

interface Report {
  readonly findings: readonly Issue[]
  /** Each has the place that it had before the fix. */
  readonly fixed: readonly Issue[]
  /** What was not judged, such as a file that was skipped. */
  readonly warnings: readonly Issue[]
}

export function coverageOf({ definition, profiles }: Project): Coverage {
  if (profiles.length > 0) return 'profiles'
  return definition === undefined ? 'flags' : 'unknown'
}

/** One fix can uncover another, so this goes on until a round fixes nothing. */
export async function lintProject(project: Project, fix: boolean, { withoutSecrets = false } = {}): Promise<Report> {
  const fixed: Issue[] = []
  for (;;) {
    const profiles = await readProfiles(project, withoutSecrets)
    const findings = await findAll(profiles, coverageOf(project))
    const done = fix ? await fixAll(project, profiles, findings) : []
    if (done.length === 0) {
      const warnings = new Map(profiles.flatMap(({ warnings }) => warnings).map((issue) => [issue.message, issue]))
      const issues = findings.map(({ issue }) => issue)
      const staged = await stagedSecrets(project, profiles, issues)
      return { findings: [...issues, ...staged.findings], fixed, warnings: [...warnings.values(), ...staged.warnings] }
    }
    fixed.push(...done.map(({ issue }) => issue))
  }
}
