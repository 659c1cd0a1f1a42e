import type { Edit, Format, WriteContext } from '@varve/core'
import { ConfigError, createIssue, type Limits } from '@varve/tree'
import { decode } from '../source/encoding.js'
import type { Location } from '../source/location.js'
import { parseContent, parseText } from '../source/parse.js'
import { fileError, readContent } from '../source/read.js'
import { isSopsText } from '../source/sops.js'
import { encode } from './encode.js'
import { type Draft, replaceFile } from './replace.js'

/** A file to save to, and how it is read and written. */
export interface SaveTarget {
  readonly location: Location
  readonly format: Format
  readonly limits: Limits
  readonly encoding?: string
  readonly inPlace?: boolean
  /** Bytes that are known to parse, which spares doing so again. */
  readonly parsed?: Buffer
}

function editedText({ location, format, limits }: SaveTarget, text: string, edits: readonly Edit[]): string {
  if (!format.edit) throw fileError('cannot_save', `the format ${format.name} cannot edit`, location)
  if (isSopsText(text))
    throw fileError('cannot_save', 'SOPS encrypted this file, and an edit would break its MAC; use sops', location)
  try {
    return format.edit(text, edits, { limits })
  } catch (refusal) {
    if (!(refusal instanceof ConfigError)) throw refusal
    const origin = { provider: '', source: location.shown }
    throw new ConfigError(
      refusal.issues.map(({ code, message, path }) => ({ ...createIssue(code, message, '', origin), path })),
    )
  }
}

function readBytes({ location, limits }: SaveTarget): Buffer | undefined {
  const content = readContent(location, limits)
  if (content?.error) throw content.error
  return content?.bytes
}

async function draft(target: SaveTarget, edits: readonly Edit[], context?: WriteContext): Promise<Draft | undefined> {
  const { location, format, limits, encoding, parsed } = target
  const before = readBytes(target) ?? Buffer.alloc(0)
  const old = decode(before, location.shown, undefined, encoding)
  // A file that does not parse is someone's work in progress.
  if (!parsed?.equals(before)) parseText(format, old.text, location, { limits })
  const text = editedText(target, old.text, edits)
  const bytes = text === old.text ? before : encode(text, old, location.shown, encoding)
  if (bytes.length > limits.bytes)
    throw fileError('limit_exceeded', `the result would be over the bytes limit of ${limits.bytes}`, location)
  const layer = parseText(format, text, location, { limits })
  await context?.verify(layer)
  if (text === old.text) return undefined
  return { bytes, isCurrent: () => before.equals(readBytes(target) ?? Buffer.alloc(0)) }
}

function parses({ format, location, limits, encoding }: SaveTarget, bytes: Buffer): boolean {
  try {
    parseContent(format, { location, bytes }, { limits }, encoding)
    return true
  } catch {
    return false
  }
}

/** Done twice, such an edit would delete the next item too. */
function mayDeleteItem({ path, value }: Edit): boolean {
  return value === undefined && /^\d+$/.test(path.at(-1) ?? '')
}

/** Makes edits to what is on disk now, and keeps every other byte. Nothing is written unless `context` verifies it. */
export function saveEdits(target: SaveTarget, edits: readonly Edit[], context?: WriteContext): Promise<void> {
  return replaceFile(target.location, {
    draft: () => draft(target, edits, context),
    isWhole: (bytes) => parses(target, bytes),
    repeatable: !edits.some(mayDeleteItem),
    secret: edits.some((edit) => edit.secret),
    inPlace: target.inPlace,
    signal: context?.signal,
  })
}
