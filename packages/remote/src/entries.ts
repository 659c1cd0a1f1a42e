import type { Entry, Operation } from './store.js'

/** A store that was wiped can give another value the same revision, so the bytes are compared too. */
export function sameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  if (a === b) return true
  return !!a && !!b && a.key === b.key && a.revision === b.revision && Buffer.compare(a.value, b.value) === 0
}

export function sameEntries(a: readonly Entry[], b: readonly Entry[]): boolean {
  return a.length === b.length && a.every((entry, index) => sameEntry(entry, b[index]))
}

/** What a store would hold after the operations, in the order of a read. */
export function entriesAfter(entries: readonly Entry[], operations: readonly Operation[]): Entry[] {
  const byKey = new Map(entries.map((entry) => [entry.key, entry]))
  for (const { key, value, was } of operations) {
    if (value) byKey.set(key, { key, value, revision: was?.revision ?? '0' })
    else byKey.delete(key)
  }
  return [...byKey.values()].sort((a, b) => (a.key < b.key ? -1 : 1))
}
