import type { Issue } from '@varve/core'
import { diagnose, print, toJson } from '../output.js'
import type { Session } from '../session.js'
import { findAll } from './findings.js'
import { fixAll } from './fix.js'
import { readProfiles, type Target } from './project.js'

export interface Report {
  readonly findings: readonly Issue[]
  /** Each has the place that it had before the fix. */
  readonly fixed: readonly Issue[]
}

/** One fix can uncover another, so this goes on until a round fixes nothing. */
export async function lintProject(target: Target, fix: boolean): Promise<Report> {
  const fixed: Issue[] = []
  for (;;) {
    const profiles = await readProfiles(target)
    const findings = await findAll(profiles, target.profiles.length > 0)
    const done = fix ? await fixAll(target, profiles, findings) : []
    if (done.length === 0) return { findings: findings.map(({ issue }) => issue), fixed }
    fixed.push(...done.map(({ issue }) => issue))
  }
}

export async function lint(session: Session): Promise<void> {
  const fix = Boolean(session.flags.option('fix'))
  const { findings, fixed } = await lintProject(session, fix)
  if (findings.length > 0) process.exitCode = 1
  if (session.json) {
    const plain = ({ code, path, message, origin }: Issue): object => {
      return { code, path, message, file: origin?.source, ...origin?.range?.start }
    }
    return print(toJson({ findings: findings.map(plain), fixed: fixed.map(plain) }, 2))
  }
  for (const issue of fixed) print(`fixed: ${issue.message}`)
  for (const issue of findings) diagnose('error', issue)
  if (fix && findings.length > 0) print(`${findings.length} left, for which no fix is known to be safe`)
}
