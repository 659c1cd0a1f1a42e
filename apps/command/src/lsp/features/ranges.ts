import type { Problem } from '@varve/project'
import type { Range } from 'vscode-languageserver'
import { keySpan, Outline, type Subject } from './outline.js'
import { misspelledName } from './rename.js'
import type { Entry, Span } from './syntax/syntax.js'

/** The range to mark for each problem: key and value for a dead entry, the key for an unknown one, else its place. */
export async function rangesOf(subject: Subject, problems: readonly Problem[]): Promise<Range[]> {
  const outline = new Outline(subject)
  return problems.map((problem) => outline.rangeOf(spanOf(subject, outline, problem)))
}

function spanOf(subject: Subject, outline: Outline, problem: Problem): Span {
  const place = outline.spanOf(problem.place)
  if (problem.kind === 'dead') {
    const owner = ownerOf(outline, place)
    return owner ? { start: owner.start, end: Math.max(owner.end, place.end) } : place
  }
  if (!problem.rename && problem.code !== 'unknown_key') return place
  const owner = ownerOf(outline, place)
  return misspelledName(subject, outline, problem)?.name ?? (owner ? keySpan(owner) : place)
}

/** The entry whose value is at a place. A map in YAML starts where its first key does, but belongs to the key before. */
function ownerOf(outline: Outline, place: Span): Entry | undefined {
  const around = outline.around(place.start).filter((entry) => entry.names.length > 0)
  return around.find((entry) => keySpan(entry).end <= place.start) ?? around[0] ?? withEmptyValue(outline, place)
}

/** An empty value may be placed after the spaces that follow its separator. */
function withEmptyValue(outline: Outline, place: Span): Entry | undefined {
  const before = outline.entries.findLast((entry) => entry.names.length > 0 && entry.end <= place.start)
  return before && /^[ \t]*$/.test(outline.text.slice(before.end, place.start)) ? before : undefined
}
