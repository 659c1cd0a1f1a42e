import type { Edit } from '@varve/core'
import { fail, isIndex, isPlainObject, toJsonText } from '@varve/tree'
import type { Entry, Operation } from './store.js'

/** The keys and texts that a value is stored as. A list is JSON. */
function settings(key: string, value: unknown): [string, string][] {
  if (value === undefined) return []
  if (isPlainObject(value) && Object.keys(value).length) {
    return Object.entries(value).flatMap(([name, child]) => settings(`${key}/${segment(name)}`, child))
  }
  const data = (value as { toJSON?(): unknown } | null)?.toJSON?.() ?? value
  const text = typeof data === 'object' ? toJsonText(data) : String(data)
  if (data === null || !text.isWellFormed()) fail('edit_refused', 'a key holds only text', key)
  return [[key, text]]
}

function segment(name: string): string {
  if (name === '__proto__') fail('forbidden_key', 'this key is not allowed', name)
  return !name || name.includes('/') ? fail('edit_refused', 'a key cannot be empty or hold a slash', name) : name
}

/** Beside `log`, the key `log/path` is read as `log.path`. This maps each such name back to the key that holds it. */
function keysBesideValues(prefix: string, byKey: ReadonlyMap<string, Entry>): Map<string, string> {
  const found = new Map<string, string>()
  for (const key of byKey.keys()) {
    if (key.endsWith('/')) continue
    let slash = key.indexOf('/', prefix.length)
    while (slash >= 0 && !byKey.has(key.slice(0, slash))) slash = key.indexOf('/', slash + 1)
    if (slash >= 0) found.set(key.slice(0, slash) + key.slice(slash).replaceAll('/', '.'), key)
  }
  return found
}

/** Returns whether an edit at a folder's name stands for all that is in it, rather than for one key beside it. */
function replacesFolder(folder: string, keys: readonly string[], value: unknown): boolean {
  if (value === undefined || isPlainObject(value)) return true
  const names = new Set(keys.map((key) => key.slice(folder.length).split('/')[0] as string).filter(Boolean))
  // A list replaces any numbered items. Other values do so only if those count from 0, as `404` and `500` do not.
  const isItem = (name: string): boolean => isIndex(name) && (Array.isArray(value) || Number(name) < names.size)
  return names.size > 0 && [...names].every(isItem)
}

/** The writes that make edits under a prefix. They touch no key that an edit does not name. */
export function prefixOperations(prefix: string, entries: readonly Entry[], edits: readonly Edit[]): Operation[] {
  const byKey = new Map(entries.map((entry) => [entry.key, entry]))
  const beside = keysBesideValues(prefix, byKey)
  const texts = new Map<string, string | undefined>()
  for (const { path, value } of edits) {
    const direct = prefix + path.map(segment).join('/')
    const key = beside.get(direct) ?? direct
    // Where a key has the name, the edit means that key, and the folder beside it stays.
    if (!byKey.has(key)) {
      const folder = `${key}/`
      const inFolder = [...byKey.keys(), ...texts.keys()].filter((each) => each.startsWith(folder))
      if (replacesFolder(folder, inFolder, value)) for (const each of inFolder) texts.set(each, undefined)
    }
    texts.set(key, undefined)
    for (const [each, text] of settings(key, value)) texts.set(each, text)
  }
  return [...texts]
    .filter(([key, text]) => text !== undefined || byKey.has(key))
    .map(([key, text]) => ({ key, was: byKey.get(key), value: text === undefined ? text : Buffer.from(text) }))
}
