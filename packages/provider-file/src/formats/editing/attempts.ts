import type { ConfigNode } from '@varve/tree'
import { lineStart, startsLine } from '../shared/text.js'
import { commentsAbove } from './comments.js'
import { aroundItems, arrangeItems } from './items.js'
import { spansUnder } from './lines.js'
import type { Step } from './plan.js'
import type { Version } from './reading.js'
import type { Attempts, Entry, Splice, Syntax, Target } from './syntax.js'

/** The ways to make a step, or the first part of it. */
export interface Move {
  readonly step: Step
  readonly attempts: Attempts
  /** The part that must wait until the text has been read again. */
  readonly rest?: Step
}

type Insert = Extract<Step, { kind: 'insert' }>

/** Makes the nth attempt of each list together. One that has no more repeats its last. */
function together(lists: readonly Attempts[]): Attempts {
  if (lists.some((attempts) => attempts.length === 0)) return []
  const count = lists.reduce((most, attempts) => Math.max(most, attempts.length), 0)
  return Array.from({ length: count }, (_, index) => lists.flatMap((each) => each[index] ?? each.at(-1) ?? []))
}

function insertMove(syntax: Syntax, step: Insert, targetOf: (key: string) => Target): Move {
  const target = targetOf((step.entries[0] as Entry)[0])
  const attempts = syntax.insertAll?.(target, step.entries)
  if (attempts) return { step, attempts }
  // A key that came after a new section would be read as part of it.
  const sectionsLast = (a: Entry, b: Entry): number => Number(a[1].kind === 'map') - Number(b[1].kind === 'map')
  const sorted = target.parent.isArray() ? step.entries : step.entries.toSorted(sectionsLast)
  // The first entry may have to make room, such as a header, that the others then share.
  const entries = step.isRest ? sorted : sorted.slice(0, 1)
  return {
    step: { ...step, entries },
    attempts: together(entries.map(([key, value]) => syntax.insert(targetOf(key), value))),
    ...(entries.length < sorted.length && { rest: { ...step, entries: sorted.slice(1), isRest: true } }),
  }
}

/** The comments above the keys of a section, which would be left to describe other keys. */
function commentsInside({ doc }: Target, section: ConfigNode): Splice[] {
  const starts = spansUnder(doc, section)
    .map(([start]) => start)
    .sort((a, b) => a - b)
  return starts
    .slice(1)
    .filter((start) => section.entries && startsLine(doc.text, start))
    .map((start) => [commentsAbove(doc.text, start), lineStart(doc.text, start), ''])
}

function removeAttempts(syntax: Syntax, keys: readonly string[], targetOf: (key: string) => Target): Attempts {
  const target = targetOf(keys[0] as string)
  const { doc, parent } = target
  const nodes = keys.map((key) => parent.child(key)).filter((node) => node !== undefined)
  if (nodes.length < keys.length) return []
  const attempts =
    syntax.removeAll?.(target, nodes) ??
    together(keys.map((key, index) => syntax.remove(targetOf(key), nodes[index] as ConfigNode)))
  const inside = nodes.flatMap((node) => commentsInside(target, node))
  const comments = parent.isArray() ? aroundItems(doc, parent, keys) : inside
  if (comments.length === 0) return attempts
  return [...attempts.map((splices) => [...splices, ...comments]), ...attempts]
}

export function moveFor(syntax: Syntax, { doc, root, copies }: Version, step: Step): Move {
  const above = step.kind === 'replace' ? step.path.slice(0, -1) : step.path
  const parent = root.get(above)
  // What an alias repeats has no text here to change.
  const isInCopy = above.some((_, depth) => copies.has(root.get(above.slice(0, depth + 1)) as ConfigNode))
  if (!parent?.entries || isInCopy) return { step, attempts: [] }
  const targetOf = (key: string): Target => ({ doc, root, parent, path: [...above, key], key })

  switch (step.kind) {
    case 'insert':
      return insertMove(syntax, step, targetOf)
    case 'remove':
      return { step, attempts: removeAttempts(syntax, step.keys, targetOf) }
    case 'arrange':
      return { step, attempts: arrangeItems(doc, parent, step.order) }
    case 'replace': {
      const old = root.get(step.path)
      return { step, attempts: old ? syntax.replace(targetOf(step.path.at(-1) as string), old, step.value) : [] }
    }
  }
}
