// A schema's transform may give any value, and JSON would print most of those as `{}` or `null`.

import { fail, isPlainObject } from '@varve/tree'

/** What a value that is not plain data holds, one level deep. Undefined if it shows nothing, as a function does. */
function contentsOf(value: object): unknown {
  if (typeof value === 'function') return undefined
  const { toJSON } = value as { toJSON?: unknown }
  if (typeof toJSON === 'function') return toJSON.call(value)
  if (value instanceof RegExp) return String(value)
  if (value instanceof Map && [...value.keys()].every((key) => typeof key === 'string'))
    return Object.fromEntries(value)
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)]
  return Object.keys(value).length > 0 ? { ...value } : undefined
}

/** A value as data that JSON can carry, but for bigints. `opaque` gives what stands for a part that has no such form. */
export function asData(value: unknown, opaque: (kind: string) => string, parents: readonly unknown[] = []): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value)
  if (typeof value === 'symbol') return opaque('Symbol')
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return value
  if (parents.includes(value)) return opaque('circular')
  const inner = (child: unknown): unknown => asData(child, opaque, [...parents, value])
  if (Array.isArray(value)) return value.map(inner)
  if (isPlainObject(value)) return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, inner(child)]))
  const contents = contentsOf(value)
  return contents === undefined ? opaque(value.constructor?.name ?? 'Object') : inner(contents)
}

/** Refuses a value that a program could not get back from its text. */
export function demandContents(value: unknown, key: string): void {
  asData(value, (kind) => fail('invalid_value', `this value has no form as text (${kind})`, key))
}
