import { dirname, resolve } from 'node:path'
import { FILE_START, type Place } from '@varve/project'
import { startsWith } from '@varve/tree'
import type { Position } from 'vscode-languageserver'
import { distinct } from '../distinct.js'
import { entriesHolding, keyHolding, pathAt } from './lookup.js'
import { holds, Outline, type Subject } from './outline.js'
import { unquote } from './syntax/cursor.js'

/** The entries that override the one at a position, or the file that an item of `$import` names. */
export async function definitionsAt(subject: Subject, position: Position): Promise<Place[]> {
  const outline = new Outline(subject)
  const offset = outline.offsetAt(position)
  const path = pathAt(outline, offset)?.path
  if (!path) return []
  const imported = path[0] === '$import' ? importedAt(subject, outline, offset) : undefined
  if (imported) return [{ file: imported, range: FILE_START }]
  const inSection = subject.index.entries.filter(
    ({ place, written }) => place.file === subject.file.path && startsWith(written, path),
  )
  return distinctPlaces([...entriesHolding(subject, path), ...inSection].flatMap((entry) => entry.overriddenBy))
}

function importedAt({ index, file }: Subject, outline: Outline, offset: number): string | undefined {
  const links = index.imports.filter((link) => link.place.file === file.path)
  const scalar = outline.around(offset).find((entry) => entry.scalar)?.scalar
  // The name comes first, because an item may have moved since the index was made.
  const named = scalar && resolve(dirname(file.path), unquote(outline.text.slice(scalar.start, scalar.end)).text)
  return (
    links.find((link) => link.target === named) ?? links.find((link) => holds(outline.spanOf(link.place), offset))
  )?.target
}

/** Every entry, in any file, that sets the key at a position or a key in that section. */
export async function referencesAt(subject: Subject, position: Position): Promise<Place[]> {
  const outline = new Outline(subject)
  const path = pathAt(outline, outline.offsetAt(position))?.path
  if (!path) return []
  const { keys, entries } = subject.index
  const found = keyHolding(subject, path)
  const names = new Set([
    ...entriesHolding(subject, path).flatMap((entry) => entry.keys),
    ...keys.filter((key) => found && startsWith(key.path, found.path)).map((key) => key.name),
  ])
  return distinctPlaces(
    entries.filter((entry) => entry.keys.some((name) => names.has(name))).map((entry) => entry.place),
  )
}

function distinctPlaces(places: readonly Place[]): Place[] {
  return distinct(places, ({ file, range }) => `${range.start.line}:${range.start.column}:${file}`)
}
