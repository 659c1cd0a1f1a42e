import { toJson } from '@varve/project'
import { fail, type Issue, printable } from '@varve/tree'
import { diagnose, print } from '../output.js'
import type { Session } from '../session.js'
import { changesBetween, hiddenEditsBetween } from './compare.js'
import { loadSide } from './load.js'
import { type Report, render } from './render.js'
import { isLoadingRevision, loadRevision, sendSide } from './revision.js'
import { secretsOf } from './secrets.js'
import type { Side } from './side.js'
import { excusesOf, SCHEMA_SKIPPED } from './stand-ins.js'

const STATUS_DIFFERENT = 1
/** As in diff(1), so that a script cannot take an invalid side for a difference. */
export const STATUS_TROUBLE = 2

interface NamedSide extends Side {
  readonly name: string
}

async function profileSides(session: Session, profiles: readonly string[], unchecked: boolean): Promise<NamedSide[]> {
  if (profiles.length !== 2 || profiles.includes(''))
    fail('bad_usage', 'expected two profiles, or --rev with a revision')
  if (session.definition === undefined)
    fail('bad_usage', 'only a definition has profiles; use --rev with these sources')
  if (session.flags.option('profile') !== undefined) fail('bad_usage', '--profile needs --rev')
  const sides: NamedSide[] = []
  for (const profile of profiles)
    sides.push({ ...(await loadSide(session, profile, unchecked)), name: `profile ${printable(profile)}` })
  return sides
}

async function revisionSides(
  session: Session,
  revision: string,
  args: readonly string[],
  unchecked: boolean,
): Promise<NamedSide[]> {
  if (args.length > 0) fail('bad_usage', 'expected two profiles or --rev, not both; name a profile with --profile')
  return [
    { ...(await loadRevision(session, revision, unchecked)), name: `revision ${printable(revision)}` },
    { ...(await loadSide(session, undefined, unchecked)), name: 'the work tree' },
  ]
}

/** Compares the effective values of two profiles, or of a git revision and the work tree. */
export async function diff(session: Session, args: readonly string[]): Promise<void> {
  if (isLoadingRevision()) return sendSide(session)
  const revision = session.flags.option<string | undefined>('rev')
  const loadSides = (unchecked: boolean): Promise<NamedSide[]> =>
    revision === undefined ? profileSides(session, args, unchecked) : revisionSides(session, revision, args, unchecked)
  let sides = await loadSides(false)
  // Values that went through a schema cannot be compared with values that did not.
  const isValid = sides.every(({ errors }) => errors.length === 0)
  if (isValid && sides[0]?.unchecked !== sides[1]?.unchecked) sides = await loadSides(true)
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

  for (const side of sides)
    for (const issue of excusesOf(side)) diagnose('warning', { ...issue, message: `in ${side.name}: ${issue.message}` })
  if (after.unchecked) diagnose('warning', SCHEMA_SKIPPED)
  const missing = new Set(sides.flatMap(excusesOf).flatMap(({ path, origin }) => path || origin?.source || []))
  const skipped = { secrets: [...missing], schema: after.unchecked === true }

  const report: Report = {
    before: before.name,
    after: after.name,
    changes: changesBetween(before, after, disclosure),
    hidden: revision === undefined ? [] : hiddenEditsBetween(before, after, disclosure),
    ...(session.flags.option('without-secrets') ? { skipped } : {}),
  }
  if (session.flags.option('exit-code') && report.changes.length > 0) process.exitCode = STATUS_DIFFERENT
  print(session.json ? toJson(report, 2) : render(report))
}
