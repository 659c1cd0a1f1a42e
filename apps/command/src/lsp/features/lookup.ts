import type { FileEntry, KeyFacts } from '@varve/project'
import { isSamePath } from '@varve/shared'
import { isIndex, type KeyPath, startsWith } from '@varve/tree'
import { depthOf, holds, type Outline, type Subject } from './outline.js'
import type { Span } from './syntax/syntax.js'

/** A key in lower case and without separators, as keys are matched. */
export function fold(key: string): string {
  return key.toLowerCase().replace(/[-_ ]/g, '')
}

/** A path as it is matched: folded, and with a key that has dots as several keys. */
export function foldPath(path: KeyPath): KeyPath {
  return path.flatMap((key) => fold(key).split('.'))
}

/** The written path of the key or value at an offset, and the span of its key. On a dotted key, the path ends at that part. */
export function pathAt(outline: Outline, offset: number): { path: KeyPath; span: Span } | undefined {
  const around = outline.around(offset)
  const [entry] = around
  if (!entry) return undefined
  const name = entry.names.find((part) => holds(part, offset))
  if (name) return { path: entry.path.slice(0, depthOf(entry, name) + 1), span: name }
  if (entry.scalar && holds(entry.scalar, offset)) return { path: entry.path, span: entry.scalar }
  // The space and comments between the entries of a section belong to no key.
  const next = outline.entries[outline.entries.indexOf(entry) + 1]
  const isSection = entry.kind !== 'item' && next !== undefined && next.kind !== 'item' && next.start < entry.end
  return isSection ? undefined : { path: entry.path, span: entry }
}

/** The index's entries of this file that hold a written path. A list holds the paths of its items. */
export function entriesHolding({ index, file }: Subject, written: KeyPath): FileEntry[] {
  return index.entries.filter(
    (entry) => entry.place.file === file.path && entry.written.length > 0 && startsWith(written, entry.written),
  )
}

/** The key or section that a written path names exactly. */
export function keyNamed(subject: Subject, written: KeyPath): KeyFacts | undefined {
  const { index, file } = subject
  const names = entriesHolding(subject, written).find((entry) => isSamePath(entry.written, written))?.keys ?? []
  // A YAML anchor and its aliases have one place, and so the keys of them all.
  const isOwn = (each: string): boolean => fold(each).endsWith(fold(written.join(index.delimiter)))
  const name = names.find(isOwn) ?? names[0]
  const indexed = name === undefined ? undefined : index.keys.find((key) => key.name === name)
  if (indexed) return indexed
  if (file.format === 'dotenv') return keyOfVariable(subject, written[0] ?? '')
  const path = [...file.mountedAt, ...written]
  const folded = foldPath(path)
  return (
    index.keys.find((key) => isSamePath(key.path, path)) ??
    index.keys.find((key) => isSamePath(foldPath(key.path), folded))
  )
}

function keyOfVariable({ index, file }: Subject, variable: string): KeyFacts | undefined {
  const variables = Object.entries(file.variables ?? {})
  const match =
    variables.find(([, name]) => name === variable) ?? variables.find(([, name]) => fold(name) === fold(variable))
  return match && index.keys.find((key) => key.name === match[0])
}

/** The key that a written path names, or else the list or record that it is in. */
export function keyHolding(subject: Subject, written: KeyPath): KeyFacts | undefined {
  for (let length = written.length; length > 0; length--) {
    const key = keyNamed(subject, written.slice(0, length))
    if (key) return length === written.length || !key.isSection || isIndex(written[length] as string) ? key : undefined
  }
  return undefined
}
