import type { KeyFacts } from '@varve/project'
import { type KeyPath, startsWith } from '@varve/tree'
import { fold, foldPath } from './lookup.js'
import { depthOf, keySpan, type Subject } from './outline.js'
import type { Entry, Name, Span, Syntax } from './syntax/syntax.js'

/** A text to write in place of a span. */
export interface Suggestion {
  readonly label: string
  readonly newText: string
  readonly span: Span
  /** Undefined for a value. */
  readonly key?: KeyFacts
}

/** The name that is being typed, in its entry, among all the entries of the file. */
interface Slot {
  readonly entries: readonly Entry[]
  readonly entry: Entry
  readonly name: Name
}

/** A key with its path in this file. */
interface Candidate {
  readonly key: KeyFacts
  readonly path: KeyPath
  /** Whether the file has an entry with that path. */
  readonly isWritten: boolean
}

/** The keys and sections that fit in a slot and are not in the file yet. */
export function suggestKeys(subject: Subject, syntax: Syntax, slot: Slot): Suggestion[] {
  const { entry, name } = slot
  const candidates = candidatesOf(subject, slot).filter((candidate) => !candidate.isWritten)
  const sections = candidates.filter(({ key }) => key.isSection)
  if (entry.kind === 'header') return sections.flatMap((section) => wholePath(syntax, section, keySpan(entry), '', ''))
  const separator = entry.kind === 'bare' ? syntax.separator : ''
  if (syntax.isFlat) {
    return candidates.flatMap((one) => (one.key.isSection ? [] : wholePath(syntax, one, keySpan(entry), '', separator)))
  }

  const headers = canStartSection(syntax, slot) ? sections.flatMap((one) => wholePath(syntax, one, name, '[', ']')) : []
  const parent = entry.path.slice(0, depthOf(entry, name)).map(fold)
  const isLast = name === entry.names.at(-1)
  const children = candidates.flatMap(({ key, path }): Suggestion[] => {
    if (path.length !== parent.length + 1 || !startsWith(path.map(fold), parent)) return []
    if (key.isSection ? syntax.opener === undefined || headers.length > 0 : !isLast) return []
    const label = path.at(-1) as string
    const written = syntax.name(label, name.quote)
    const opener = key.isSection && !entry.isInline ? syntax.opener : syntax.separator
    return written === undefined
      ? []
      : [{ label, newText: written + (separator && isLast ? opener : ''), span: name, key }]
  })
  return [...children, ...headers]
}

/** Whether a header can be written in a slot without moving the keys after it to another section. */
function canStartSection(syntax: Syntax, { entries, entry }: Slot): boolean {
  if (!syntax.hasHeaders || entry.kind !== 'bare' || entry.isInline || entry.names.length > 1) return false
  return (entries[entries.indexOf(entry) + 1]?.kind ?? 'header') === 'header'
}

function wholePath(syntax: Syntax, { key, path }: Candidate, span: Span, before: string, after: string): Suggestion[] {
  const names = path.map((part) => syntax.name(part, ''))
  return names.includes(undefined)
    ? []
    : [{ label: path.join('.'), newText: before + names.join('.') + after, span, key }]
}

function candidatesOf({ index, file }: Subject, { entries, entry }: Slot): Candidate[] {
  const idOf = (path: KeyPath): string => JSON.stringify(foldPath(path))
  const written = new Set(entries.filter((other) => other !== entry).map((other) => idOf(other.path)))
  // Where keys are declared, one that is only loaded may be a misspelling.
  const declared = index.keys.filter((key) => key.isDeclared)
  const variables = new Map(Object.entries(file.variables ?? {}))
  const pathOf = (key: KeyFacts): KeyPath => {
    if (file.format !== 'dotenv')
      return startsWith(key.path, file.mountedAt) ? key.path.slice(file.mountedAt.length) : []
    const variable = variables.get(key.name)
    return variable === undefined ? [] : [variable]
  }
  return (declared.length > 0 ? declared : index.keys).flatMap((key) => {
    const path = pathOf(key)
    return path.length === 0 ? [] : [{ key, path, isWritten: written.has(idOf(path)) }]
  })
}
