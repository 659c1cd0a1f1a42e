import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { fail } from '@varve/tree'
import type { Entry } from './store.js'

/** Raise this only with a reader for every earlier version. */
const VERSION = 1

interface CacheFile {
  readonly version: number
  /** The kind of store and the keys that were read, so that one service never starts on another's data. */
  readonly of: string
  readonly savedAt: string
  readonly entries: readonly (Omit<Entry, 'value'> & { readonly value: string })[]
}

export function writeCache(path: string, of: string, entries: readonly Entry[]): void {
  const encoded = entries.map((entry) => ({ ...entry, value: Buffer.from(entry.value).toString('base64') }))
  const content: CacheFile = { version: VERSION, of, savedAt: new Date().toISOString(), entries: encoded }
  const temporary = `${path}.${Math.random().toString(36).slice(2)}.tmp`
  let descriptor: number | undefined
  try {
    mkdirSync(dirname(path), { recursive: true })
    descriptor = openSync(temporary, 'wx', 0o600)
    writeFileSync(descriptor, JSON.stringify(content))
    fsyncSync(descriptor)
    renameSync(temporary, path)
  } catch (error) {
    if (descriptor !== undefined) rmSync(temporary, { force: true })
    fail('write_failed', `the cache cannot be written: ${(error as NodeJS.ErrnoException).code}`, '', {
      provider: '',
      source: path,
    })
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/** The cached entries, or why there are none to use. */
export function readCache(path: string, of: string): { entries: Entry[]; savedAt: string } | string {
  try {
    const content: CacheFile = JSON.parse(readFileSync(path, 'utf8'))
    if (content.version !== VERSION) return `expected format version ${VERSION}`
    if (content.of !== of) return 'it holds other keys'
    const entries = content.entries.map((entry) => ({
      ...entry,
      key: entry.key.toString(),
      value: Buffer.from(entry.value, 'base64'),
    }))
    return { entries, savedAt: content.savedAt }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    return code === 'ENOENT' ? 'there is none yet' : code?.startsWith('ERR_') === false ? code : 'it is damaged'
  }
}
