import { inspect } from 'node:util'
import { isPlainObject } from '@varve/tree'

/** What an instance shows of itself. */
export function contentsOf(value: object): unknown {
  if (value instanceof Map || value instanceof Set || value instanceof URLSearchParams) return [...value]
  const { toJSON } = value as { toJSON?: unknown }
  if (typeof toJSON === 'function') return toJSON.call(value)
  return value instanceof RegExp ? String(value) : { ...value }
}

/** Whatever a schema gave, as data that can be printed and sent to another process. `rewrite` is given each string. */
export function plain(
  value: unknown,
  rewrite: (text: string) => string = String,
  parents: readonly unknown[] = [],
): unknown {
  if (typeof value === 'string') return rewrite(value)
  if (typeof value === 'function' || typeof value === 'symbol') return inspect(value)
  if (typeof value !== 'object' || value === null) return value
  if (parents.includes(value)) return '[circular]'
  const inner = (child: unknown): unknown => plain(child, rewrite, [...parents, value])
  if (Array.isArray(value)) return value.map(inner)
  if (!isPlainObject(value)) return inner(contentsOf(value))
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, inner(child)]))
}

/** Returns whether a value shows nothing of what it was made from, as a function or an instance with private fields. */
export function isOpaque(value: unknown): boolean {
  if (typeof value === 'function') return true
  if (typeof value !== 'object' || value === null || Array.isArray(value) || isPlainObject(value)) return false
  const contents = contentsOf(value)
  return isPlainObject(contents) && Object.keys(contents).length === 0
}
