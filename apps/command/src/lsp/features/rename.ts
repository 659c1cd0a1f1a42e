import type { Problem, ProjectFile } from '@varve/project'
import { type FormatName, formatFor } from '@varve/provider-file'
import { isSamePath } from '@varve/shared'
import { ConfigError, type KeyPath, startsWith } from '@varve/tree'
import type { TextEdit } from 'vscode-languageserver'
import { fold, foldPath, keyNamed } from './lookup.js'
import { depthOf, keySpan, Outline, type Subject } from './outline.js'
import type { Entry, Name } from './syntax/syntax.js'

interface Misspelling {
  readonly entry: Entry
  readonly name: Name
  /** The name to write in its place. */
  readonly meant: string
}

/** The edit that corrects a misspelled key, unless the file would then have that key twice. */
export async function renameFor(subject: Subject, problem: Problem): Promise<TextEdit | undefined> {
  const outline = new Outline(subject)
  const found = misspelledName(subject, outline, problem)
  if (!found || clashes(subject, outline.entries, found) || isRepeated(outline.entries, found.entry)) return undefined
  const newText = outline.syntax?.name(found.meant, found.name.quote)
  if (newText === undefined) return undefined
  // The scanners are lenient and skip rare syntax, so the format's own parser has the last word.
  const edited = outline.text.slice(0, found.name.start) + newText + outline.text.slice(found.name.end)
  if (!(await parses(subject.file, edited)) && (await parses(subject.file, outline.text))) return undefined
  return { range: outline.rangeOf(found.name), newText }
}

async function parses({ path, format }: ProjectFile, text: string): Promise<boolean> {
  const parser = await formatFor(path, { format: format as FormatName })
  try {
    parser.parse(text, path)
    return true
  } catch (error) {
    if (error instanceof ConfigError) return false
    throw error
  }
}

/** The name in the text that a problem's `rename` is about. */
export function misspelledName(
  subject: Subject,
  outline: Outline,
  { place, rename }: Problem,
): Misspelling | undefined {
  if (!rename) return undefined
  const { start } = outline.spanOf(place)
  const around = outline.around(start)
  // A section's place may be that of its first value, which is after its header.
  const header = outline.entries.findLast((entry) => entry.kind === 'header' && entry.start <= start)
  const isOwner = (entry: Entry): boolean => keySpan(entry).end <= start
  const nearby = [...around.filter(isOwner), ...around, ...(header ? [header] : [])]
  const { from, to } = rename
  for (const entry of nearby) {
    // A name with dots, such as `"db.prot"`, keeps all but its last key.
    const name = entry.names.findLast(({ text }) => `.${fold(text)}`.endsWith(`.${fold(from)}`))
    if (!name) continue
    if (subject.file.format === 'dotenv') return { entry, name, meant: to }
    const keys = name.text.split('.')
    const written = keys.splice(-from.split('.').length).join('.')
    return { entry, name, meant: [...keys, respell(to, written)].join('.') }
  }
  return undefined
}

/** Writes a key in the style of the misspelled one, such as `snake_case`. */
function respell(key: string, model: string): string {
  const joint = /(?<=[^-_])[-_](?=[^-_])/.exec(model)?.[0]
  const words = joint ? key.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[^-_])[-_]/g, joint) : key
  if (/[A-Z]{2}/.test(model) && !/[a-z]/.test(model)) return words.toUpperCase()
  if (joint) return /[A-Z]/.test(model) ? words : words.toLowerCase()
  return /^[A-Z]/.test(model) ? words.charAt(0).toUpperCase() + words.slice(1) : words
}

/** Whether a key is written once for each item of a list, so that renaming one would split the list. */
function isRepeated(entries: readonly Entry[], entry: Entry): boolean {
  return entries.some((other) => other !== entry && other.names.length > 0 && isSamePath(other.path, entry.path))
}

function clashes(subject: Subject, entries: readonly Entry[], { entry, name, meant }: Misspelling): boolean {
  const depth = depthOf(entry, name)
  const renamed = entry.path.with(depth, meant)
  const path = foldPath(renamed)
  const section = foldPath(renamed.slice(0, depth + 1))
  const others = entries.filter((other) => other !== entry)
  if (subject.file.format === 'dotenv') {
    const key = keyNamed(subject, renamed)
    const isSet = (one: Entry): boolean =>
      subject.index.entries.some(
        ({ place, written, keys }) =>
          place.file === subject.file.path && isSamePath(written, one.path) && keys.includes(key?.name ?? ''),
      )
    if (others.some(isSet)) return true
  }
  return others.some((other) => {
    const otherPath: KeyPath = foldPath(other.path)
    if (!startsWith(otherPath, section)) return false
    if (startsWith(otherPath, path) || (other.kind !== 'header' && startsWith(path, otherPath))) return true
    // Dotted keys can share a section, and so can headers, but TOML does not let the two be mixed.
    const writesSection = other.path.length - other.names.length <= depth
    return writesSection && other.kind !== entry.kind
  })
}
