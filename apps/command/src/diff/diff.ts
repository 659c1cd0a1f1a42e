import { toJson } from '@varve/project'
import { fail, type Issue, printable } from '@varve/tree'
import { diagnose, print } from '../output.js'
import type { Session } from '../session.js'
import { changesBetween, hiddenEditsBetween } from './compare.js'
import { type Report, render } from './render.js'
import { isLoadingRevision, loadRevision, sendSide } from './revision.js'
import { secretsOf } from './secrets.js'
import { loadSide, type Side } from './side.js'

const STATUS_DIFFERENT = 1
/** As in diff(1), so that a script cannot take an invalid side for a difference. */
export const STATUS_TROUBLE = 2

interface NamedSide extends Side {
  readonly name: string
}

async function profileSides(session: Session, profiles: readonly string[]): Promise<NamedSide[]> {
  if (profiles.length !== 2 || profiles.includes(''))
    fail('bad_usage', 'expected two profiles, or --rev with a revision')
  if (session.definition === undefined)
    fail('bad_usage', 'only a definition has profiles; use --rev with these sources')
  if (session.flags.option('profile') !== undefined) fail('bad_usage', '--profile needs --rev')
  const sides: NamedSide[] = []
  for (const profile of profiles)
    sides.push({ ...(await loadSide(session, profile)), name: `profile ${printable(profile)}` })
  return sides
}

async function revisionSides(session: Session, revision: string, args: readonly string[]): Promise<NamedSide[]> {
  if (args.length > 0) fail('bad_usage', 'expected two profiles or --rev, not both; name a profile with --profile')
  return [
    { ...(await loadRevision(session, revision)), name: `revision ${printable(revision)}` },
    { ...(await loadSide(session, undefined)), name: 'the work tree' },
  ]
}

/** Compares the effective values of two profiles, or of a git revision and the work tree. */
export async function diff(session: Session, args: readonly string[]): Promise<void> {
  if (isLoadingRevision()) return sendSide(session)
  const revision = session.flags.option<string | undefined>('rev')
  const sides =
    revision === undefined ? await profileSides(session, args) : await revisionSides(session, revision, args)
  const [before, after] = sides as [NamedSide, NamedSide]
  const disclosure = { secrets: secretsOf(before, after), reveal: session.reveal }

  const printIssues = (level: 'error' | 'warning', { name }: NamedSide, issues: readonly Issue[]): void => {
    for (const issue of issues.map(disclosure.secrets.scrub))
      diagnose(level, { ...issue, message: `in ${name}: ${issue.message}` })
  }
  // A revision's warnings can no longer be fixed.
  for (const side of revision === undefined ? sides : [after]) printIssues('warning', side, side.warnings)
  for (const side of sides) printIssues('error', side, side.errors)
  if (sides.some(({ errors }) => errors.length > 0)) {
    process.exitCode = STATUS_TROUBLE
    return
  }

  const report: Report = {
    before: before.name,
    after: after.name,
    changes: changesBetween(before, after, disclosure),
    hidden: revision === undefined ? [] : hiddenEditsBetween(before, after, disclosure),
  }
  if (session.flags.option('exit-code') && report.changes.length > 0) process.exitCode = STATUS_DIFFERENT
  print(session.json ? toJson(report, 2) : render(report))
}
