import { ConfigError, createIssue, failLimit, type Issue, type Limits } from '@varve/tree'
import { codeOf, fs } from './builtins.js'
import { editor } from './editor.js'
import type { Location } from './location.js'

/** How much is read at a time from a pipe or a device, which has no size. */
export const CHUNK_BYTES = 65_536
/** Enough to find out that a file ends where its size says. */
const PROBE_BYTES = 64
/** How often a file that changes during the read is read in all. */
const READ_TRIES = 5

/** `Buffer`, without naming it: a browser application may compile these declarations without Node's types. */
type Bytes = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer Type } } ? Type : Uint8Array

/** What was found at a path: its bytes, or why they could not be read. */
export interface Content {
  readonly location: Location
  readonly bytes?: Bytes
  readonly error?: ConfigError
  /** When it was last written. */
  readonly stamp?: number
}

export function fileError(code: string, reason: string, { shown }: Location): ConfigError {
  return new ConfigError([createIssue(code, reason, '', { provider: '', source: shown })])
}

/** Describes a failed read. Undefined means that nothing is there. */
export function unreadable(error: unknown, location: Location): Content | undefined {
  const code = codeOf(error)
  if (error instanceof ConfigError) return { location, error }
  if (code === 'ENOENT' || code === 'ENOTDIR') return undefined
  if (code === 'EISDIR')
    return { location, error: fileError('file_is_directory', 'expected a file, found a directory', location) }
  const reason = code === 'EACCES' || code === 'EPERM' ? 'permission denied' : (code ?? String(error))
  return { location, error: fileError('file_unreadable', `cannot be read: ${reason}`, location) }
}

/** Reads to the end, which for a pipe or a device is not where its size says. */
function drain(descriptor: number, size: number, location: Location, limits: Limits): Buffer {
  const chunks: Buffer[] = []
  let total = 0
  for (;;) {
    if (Math.max(size, total) > limits.bytes) failLimit('bytes', limits, { provider: '', source: location.shown })
    const chunk = Buffer.allocUnsafe(Math.max(size - total, size ? PROBE_BYTES : CHUNK_BYTES))
    const count = fs.readSync(descriptor, chunk)
    if (!count) return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)
    chunks.push(chunk.subarray(0, count))
    total += count
  }
}

export function readContent(location: Location, limits: Limits, tries = READ_TRIES): Content | undefined {
  let descriptor: number | undefined
  try {
    const unsaved = editor()?.bytesOf(location.absolute)
    if (unsaved) return { location, bytes: unsaved }
    descriptor = fs.openSync(location.absolute, 'r')
    const before = fs.fstatSync(descriptor)
    const bytes = drain(descriptor, before.size, location, limits)
    const after = fs.fstatSync(descriptor)
    // A write in place during the read could have given the start of one version and the end of another.
    const torn =
      before.isFile() &&
      (before.mtimeMs !== after.mtimeMs || before.size !== after.size || (after.size && bytes.length !== after.size))
    return torn && tries > 1 ? readContent(location, limits, tries - 1) : { location, bytes, stamp: after.mtimeMs }
  } catch (error) {
    return unreadable(error, location)
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
  }
}

/** Reads a file that need not exist, and adds it to `missed` if it does not. */
export function readIfThere(location: Location, limits: Limits, missed?: Location[]): Content[] {
  const content = readContent(location, limits)
  if (!content) missed?.push(location)
  return content ? [content] : []
}

/** The names in a folder. */
export function namesIn({ absolute }: Location): string[] {
  return [...new Set([...fs.readdirSync(absolute), ...(editor()?.namesIn(absolute) ?? [])])]
}

/** Warns if a path at which nothing was found is a symbolic link. */
export function danglingLink({ absolute, shown }: Location): Issue[] {
  try {
    if (!fs.lstatSync(absolute, { throwIfNoEntry: false })?.isSymbolicLink()) return []
  } catch {
    // A file stands where the path has a folder.
    return []
  }
  const reason = 'skipped, because it is a symbolic link whose target does not exist'
  return [createIssue('file_skipped', reason, '', { provider: '', source: shown })]
}
