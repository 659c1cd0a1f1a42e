import type { Issue } from '@varve/core'
import { checkProfile, type Outcome, toJson } from '@varve/project'
import { ConfigError, fail, printable, redactUrls } from '@varve/tree'
import { counted, diagnose, print } from './output.js'
import type { Report } from './reporters/reporting.js'
import type { Session } from './session.js'

/** Undefined stands for the profile that the flags or the definition choose. */
type Profile = string | undefined

export function profilesToCheck({ flags, profiles }: Session): readonly Profile[] {
  if (!flags.option('all-profiles')) return [undefined]
  if (flags.option('profile') !== undefined) fail('bad_usage', '--all-profiles cannot be used with --profile')
  return profiles.length > 0 ? profiles : [undefined]
}

/** The names after `--skip`. Each must be that of a provider in at least one of the profiles. */
async function namesToSkip({ flags, options }: Session, profiles: readonly Profile[]): Promise<string[]> {
  const wanted = flags.typed().flatMap(({ name, text }) => (name === 'skip' ? text : []))
  if (wanted.length === 0) return wanted
  const names = new Set<string>()
  for (const profile of profiles) for (const { name } of (await options({ profile })).providers ?? []) names.add(name)
  if (!wanted.every((name) => names.has(name)))
    fail('bad_usage', `expected --skip with the name of a provider: ${redactUrls([...names].join(', ')) || 'none'}`)
  return wanted
}

function summaryOf({ keys, issues, warnings }: Outcome): string {
  const problems = issues.filter(({ warning }) => !warning).length
  if (issues.length > 0) return `failed: ${counted(problems, 'problem')}`
  if (keys !== undefined) return `ok: ${keys} keys`
  const count = warnings.filter(({ code, path }) => code === 'secret_excused' && path).length
  return `ok: without ${counted(count, 'secret')}`
}

export function inProfile(issue: Issue, profile: Profile): Issue {
  return profile === undefined ? issue : { ...issue, message: `[${printable(profile)}] ${issue.message}` }
}

export async function check(session: Session, _args: readonly string[], report: Report): Promise<void> {
  const profiles = profilesToCheck(session)
  const skipped = await namesToSkip(session, profiles)
  const withoutSecrets = Boolean(session.flags.option('without-secrets'))
  const issues: (Issue & { profile: Profile })[] = []
  const warnings: typeof issues = []
  const verdicts: { profile: Profile; ok: boolean }[] = []

  for (const profile of profiles) {
    const outcome = await checkProfile(session, profile, { skipped, withoutSecrets })
    const ok = outcome.issues.length === 0
    verdicts.push({ profile, ok })
    issues.push(...outcome.issues.map((issue) => ({ ...issue, profile })))
    warnings.push(...outcome.warnings.map((warning) => ({ ...warning, profile })))
    for (const warning of outcome.warnings) {
      diagnose('warning', inProfile(warning, profile))
      report({ ...inProfile(warning, profile), profile, warning: true })
    }
    if (session.json) continue
    if (profile !== undefined) print(`${printable(profile)}: ${summaryOf(outcome)}`)
    else if (ok) print(summaryOf(outcome))
  }

  const byProfile = profiles[0] === undefined ? undefined : verdicts
  if (session.json) print(toJson({ ok: issues.length === 0, issues, warnings, profiles: byProfile }, 2))
  if (issues.length > 0) throw new ConfigError(issues.map((issue) => inProfile(issue, issue.profile)))
}
