import { isPlainObject, type KeyPath } from '@varve/tree'

/** Each value that is not a map, with its path. A list is one value, and an empty map has none. */
export function leafValues(value: unknown, path: KeyPath = []): [KeyPath, unknown][] {
  if (!isPlainObject(value)) return [[path, value]]
  return Object.entries(value).flatMap(([key, child]) => leafValues(child, [...path, key]))
}

/** A map that has only this value, at this path. */
export function mapWith(path: KeyPath, value: unknown): Record<string, unknown> {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value) as Record<string, unknown>
}
