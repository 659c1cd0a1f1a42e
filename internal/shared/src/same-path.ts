import { type KeyPath, startsWith } from '@varve/tree'

/** Returns whether two paths have the same keys. */
export function isSamePath(a: KeyPath, b: KeyPath): boolean {
  return a.length === b.length && startsWith(a, b)
}
