import { isDeepStrictEqual } from 'node:util'
import { formatOrigin, type Position, printable } from '@varve/tree'
import { fixedText } from '../lint/fix.js'
import type { Profile } from '../lint/profiles.js'
import { lineStartsIn, spansIn } from '../lint/spans.js'
import type { Project } from '../project.js'
import { realPathOf } from '../unsaved.js'
import type { Fix, Problem, Question } from './analysis.js'
import { atDesk, type WrittenValue } from './desk.js'
import { doubtsOf } from './doubt.js'
import { rolesIn } from './entries.js'
import { type Guarded, guarded } from './guard.js'
import { declaredIn } from './keys.js'
import { study } from './study.js'

/** What replaces the text between two offsets. */
interface Splice {
  readonly start: number
  readonly end: number
  readonly text: string
}

/** A comment may hold anything, such as an old password. */
const COMMENT = /[#;!]|\/[/*]/

/** Returns whether an offset is inside a line break or a character. */
function isInsidePair(text: string, at: number): boolean {
  return at > 0 && /^(\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(at - 1, at + 1))
}

function difference(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length)
  let start = 0
  while (start < shorter && before[start] === after[start]) start++
  if (isInsidePair(before, start)) start--
  let tail = 0
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  if (isInsidePair(before, before.length - tail)) tail--
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) }
}

function positionIn(text: string, offset: number): Position {
  const starts = lineStartsIn(text)
  const index = starts.findLastIndex((start) => start <= offset)
  return { line: index + 1, column: offset - (starts[index] ?? 0) + 1 }
}

/** A value that sets no key counts as a possible secret. */
async function mayHoldSecret(ids: readonly string[], project: Guarded, profiles: readonly Profile[]): Promise<boolean> {
  const rolesAt = await rolesIn(profiles)
  const declared = declaredIn(project)
  const doubts = await Promise.all(profiles.map((profile) => doubtsOf(profile, declared)))
  return ids
    .map(rolesAt)
    .some((roles) => roles.length === 0 || roles.some(({ secret, key }) => secret || doubts.some((test) => test(key))))
}

function touchedBy({ start, end }: Splice, values: readonly WrittenValue[], text: string): string[] {
  const spanOf = spansIn(text)
  return values.filter((value) => spanOf(value)[0] < end && spanOf(value)[1] > start).map(({ id }) => id)
}

/** Lint's fix for a problem, if it has one that is safe and quotes no secret. */
export function fixesFor(given: Project, question: Question, { code, place }: Problem): Promise<Fix[]> {
  return atDesk(question, async (desk) => {
    const project = guarded(given, desk)
    const { profiles, findings } = await study(project)
    const finding = findings.find(
      ({ issue, remedy }) =>
        remedy &&
        issue.code === code &&
        isDeepStrictEqual(issue.origin?.range?.start, place.range.start) &&
        realPathOf(remedy.entry.file.path) === realPathOf(place.file),
    )
    const after = finding && (await fixedText(profiles, finding))
    if (!finding?.remedy || after === undefined) return []

    const { entry, to } = finding.remedy
    const { text } = entry.file
    const splice = difference(text, after)
    if (/[^\s,{}[\]]/.test(splice.text)) {
      const { origin } = entry.node
      const values = desk.seen.get(desk.paths.get(origin.source) ?? '')?.values.get(origin.source)
      if (!values || COMMENT.test(splice.text)) return []
      const touched = touchedBy(splice, values, text)
      const quoted = touched.length > 0 ? [...touched, formatOrigin(origin)] : []
      if (await mayHoldSecret(quoted, project, profiles)) return []
    }
    const key = printable(finding.issue.path ?? '')
    const range = { start: positionIn(text, splice.start), end: positionIn(text, splice.end) }
    return [{ title: to ? `Rename to ${key}` : `Remove ${key}`, place: { file: place.file, range }, text: splice.text }]
  })
}
