import { resolve } from 'node:path'
import type { Issue } from '@varve/core'
import { printable } from '@varve/tree'
import { place, withoutPlace } from '../text.js'
import type { Outcome } from '../without-secrets.js'
import { FILE_START, type Place, type Problem, type ProjectFile } from './analysis.js'
import type { Desk } from './desk.js'
import type { Guarded } from './guard.js'
import { renameOf } from './rename.js'
import { profileNames, type Study } from './study.js'

const NOISE = ['default_used', 'secret_excused', 'checks_skipped']
/** The codes of errors that a skipped source might have prevented. */
const LACKING = ['missing', 'undefined_reference']
const LINT_KINDS: Readonly<Record<string, Problem['kind']>> = {
  hidden_value: 'dead',
  redundant_override: 'dead',
  secret_in_clear: 'error',
}

export interface Evidence {
  readonly project: Guarded
  readonly desk: Desk
  readonly files: readonly ProjectFile[]
  readonly delimiter: string
  /** In the order of `profileNames`. */
  readonly checks: readonly Outcome[]
  readonly lint: Study
}

/** One issue, with the profiles whose checks have it. Lint's have none, since they are about all. */
interface Gathered {
  readonly issue: Issue
  readonly own: Place | undefined
  readonly profiles: Set<string | undefined>
  kind: Problem['kind']
  mayFix?: boolean
}

function ownPlace({ code, origin }: Issue, { desk, files }: Evidence): Place | undefined {
  if (!origin?.source) return undefined
  const file = desk.paths.get(origin.source) ?? resolve(origin.source)
  const isKnown = desk.seen.has(file) || files.some(({ path }) => path === file && code !== 'file_not_found')
  return isKnown || origin.range || code === 'script_failed' ? { file, range: origin.range ?? FILE_START } : undefined
}

/** The first file that only these profiles read, or else the first that they read, or else the definition. */
function homeOf(profiles: ReadonlySet<string | undefined>, { project, desk, files }: Evidence): Place {
  const readersOf = ({ path }: ProjectFile): boolean[] =>
    desk.seen.get(path)?.readers.map(({ profile }) => profiles.size === 0 || profiles.has(profile)) ?? []
  const read = files.filter((file) => readersOf(file).includes(true))
  const best = read.find((file) => !readersOf(file).includes(false)) ?? read[0]
  return { file: best?.path ?? resolve(project.definition ?? ''), range: FILE_START }
}

function gather(evidence: Evidence): Gathered[] {
  const { project, desk, checks, lint } = evidence
  const all = new Map<string, Gathered>()
  const add = (issue: Issue, kind: Problem['kind']): Gathered => {
    const own = ownPlace(issue, evidence)
    const { code, path, message } = issue
    const isOneFault = own && (desk.seen.get(own.file)?.isBroken || code === 'script_failed')
    const what = path && code !== 'invalid_value' ? path : message
    const id = isOneFault ? own.file : JSON.stringify([code, what, own?.file, own?.range.start])
    const gathered = all.get(id) ?? { issue, own, profiles: new Set(), kind }
    if (kind === 'error') gathered.kind = kind
    all.set(id, gathered)
    return gathered
  }

  for (const [index, profile] of profileNames(project).entries()) {
    const { issues = [], warnings = [] } = checks[index] ?? {}
    for (const issue of [...issues, ...warnings]) {
      const isError = issues.includes(issue) && !issue.warning
      const hasPlace = ownPlace(issue, evidence) !== undefined
      if (NOISE.includes(issue.code) || (!isError && !hasPlace)) continue
      const isAboutFile = hasPlace || issue.code.startsWith('file_')
      if (project.partial.has(profile) && (LACKING.includes(issue.code) || !isAboutFile)) continue
      add(issue, isError ? 'error' : 'warning').profiles.add(profile)
    }
  }
  for (const { issue, remedy } of lint.findings) {
    const gathered = add(issue, LINT_KINDS[issue.code] ?? 'warning')
    if (remedy) gathered.mayFix = true
  }
  for (const issue of lint.profiles.flatMap(({ warnings }) => warnings)) {
    const isListed = [...all.values()].some(
      (each) => each.issue.code === issue.code && place(each.issue.origin) === place(issue.origin),
    )
    if (!isListed && ownPlace(issue, evidence)) add(issue, 'warning')
  }
  // Lint's other failures repeat what the checks have found.
  for (const issue of lint.error?.issues ?? []) if (issue.code === 'git_failed') add(issue, 'warning')
  return [...all.values()]
}

/** What the checks and lint have found, each once. */
export function problemsOf(evidence: Evidence): Problem[] {
  const { project, desk, files, delimiter } = evidence
  return gather(evidence).map(({ issue, own, profiles, kind, mayFix }) => {
    const seen = own && desk.seen.get(own.file)
    const isForAll = seen?.isBroken || profiles.size === 0 || profiles.size === profileNames(project).length
    const prefix = isForAll ? '' : `[${printable([...profiles].join(', '))}] `
    const file = files.find(({ path }) => path === own?.file)
    const rename = renameOf(issue, seen, file, delimiter)
    return {
      code: issue.code,
      message: prefix + (own ? withoutPlace(issue.message, issue.origin) : issue.message),
      kind,
      place: own ?? homeOf(profiles, evidence),
      ...(rename && { rename }),
      ...(mayFix && { mayFix }),
    }
  })
}
