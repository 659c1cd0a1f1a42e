import { dirname } from 'node:path'
import { fail } from '@varve/tree'
import type { Entry } from './store.js'

// Importing `node:fs` as an ES module also loads its streams, which every start that imports `varve` would pay for.
const fs = /* @__PURE__ */ process.getBuiltinModule('node:fs')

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
    fs.mkdirSync(dirname(path), { recursive: true })
    descriptor = fs.openSync(temporary, 'wx', 0o600)
    fs.writeFileSync(descriptor, JSON.stringify(content))
    fs.fsyncSync(descriptor)
    fs.renameSync(temporary, path)
  } catch (error) {
    if (descriptor !== undefined) fs.rmSync(temporary, { force: true })
    fail('write_failed', `the cache cannot be written: ${(error as NodeJS.ErrnoException).code}`, '', {
      provider: '',
      source: path,
    })
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
  }
}

/** The cached entries, or why there are none to use. */
export function readCache(path: string, of: string): { entries: Entry[]; savedAt: string } | string {
  try {
    const content: CacheFile = JSON.parse(fs.readFileSync(path, 'utf8'))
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
    if (code === 'ENOENT') return 'there is none yet'
    // Node's own codes, unlike the system's, come from content of the wrong type.
    return code === undefined || code.startsWith('ERR_') ? 'it is damaged' : code
  }
}
