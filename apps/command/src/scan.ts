import { resolve } from 'node:path'
import type { Issue } from '@varve/core'
import { issueFor, Scanner, type Secrets, Survey, scanPaths, scanStaged, secretsOf, toJson } from '@varve/project'
import { createIssue, fail } from '@varve/tree'
import { inProfile, profilesToCheck } from './check.js'
import { counted, diagnose, print } from './output.js'
import type { Report } from './reporters/reporting.js'
import type { Session } from './session.js'

async function secretsOfProfiles(session: Session): Promise<Secrets> {
  const all: Secrets[] = []
  for (const profile of profilesToCheck(session)) {
    const found = await secretsOf(session, profile)
    all.push({ ...found, warnings: found.warnings.map((warning) => inProfile(warning, profile)) })
  }
  return {
    secrets: [...new Map(all.flatMap(({ secrets }) => secrets).map((secret) => [secret.text, secret])).values()],
    skipped: [...new Set(all.flatMap(({ skipped }) => skipped))],
    warnings: all.flatMap(({ warnings }) => warnings),
    sources: all.flatMap(({ sources }) => sources),
  }
}

function verdictOf({ leaks, errors, files }: Survey, secrets: number): string {
  if (leaks.length > 0) return `failed: ${counted(leaks.length, 'leak')}`
  if (errors.length > 0) return `failed: ${counted(errors.length, 'path')} could not be read`
  if (secrets === 0) return 'nothing checked: there is no secret to look for'
  if (files === 0) return 'nothing checked: there is no file to look in'
  return `ok: looked for ${counted(secrets, 'secret')} in ${counted(files, 'file')}`
}

/** A report finds files from the working folder, which may be above the user's. */
function fromWorkingFolder(issue: Issue, { userFolder }: Session): Issue {
  const { origin } = issue
  if (!origin || userFolder === process.cwd()) return issue
  return { ...issue, origin: { ...origin, source: resolve(userFolder, origin.source) } }
}

export async function scan(session: Session, paths: readonly string[], report: Report): Promise<void> {
  const staged = Boolean(session.flags.option('staged'))
  if (staged === paths.length > 0) fail('bad_usage', 'expected: varve scan <path...>, or varve scan --staged')
  const { secrets, skipped, sources, warnings: ofLoad } = await secretsOfProfiles(session)
  const survey = new Survey(new Scanner(secrets))
  await (staged ? scanStaged(survey, session.userFolder) : scanPaths(survey, session.userFolder, paths, sources))

  const { leaks, errors, files } = survey
  const keys = [...new Set(secrets.map(({ key }) => key))]
  const warnings = [
    ...ofLoad,
    ...skipped.map((key) => createIssue('secret_skipped', 'this secret is too short or common to look for', key)),
    ...(keys.length === 0 ? [createIssue('scan_incomplete', 'the configuration has no secret to look for')] : []),
    ...survey.warnings,
  ]
  const ok = leaks.length + errors.length === 0
  if (!ok) process.exitCode = 1
  if (session.json) return print(toJson({ ok, leaks, files, keys, skipped, errors, warnings }, 2))

  for (const warning of warnings) {
    diagnose('warning', warning)
    report({ ...warning, warning: true })
  }
  for (const issue of [...leaks.map(issueFor), ...errors]) {
    diagnose('error', issue, issue.origin)
    report(fromWorkingFolder(issue, session))
  }
  print(verdictOf(survey, keys.length))
}
