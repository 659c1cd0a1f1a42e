import { isPlainObject } from '@varve/tree'
import { contentsOf } from './plain.js'

/** The classes whose instances show all that they hold. A subclass may not. */
const TRANSPARENT: readonly unknown[] = [Set, Map, RegExp, Date, URL, URLSearchParams, Buffer, Uint8Array]

/** Data that differs wherever two values can be seen to differ. */
interface Fingerprint {
  readonly form: unknown
  /** False if the value holds a function, or an instance that may have private state. */
  readonly isComplete: boolean
}

/** The name of a value's class, or of its primitive type. */
export function typeOf(value: unknown): string {
  if (value === null) return 'null'
  if (typeof value !== 'object' || isPlainObject(value)) return typeof value
  return value.constructor?.name || 'object'
}

export function fingerprintOf(whole: unknown): Fingerprint {
  let isComplete = true
  const formOf = (value: unknown, parents: readonly unknown[]): unknown => {
    if (typeof value === 'function') isComplete = false
    if (typeof value === 'function' || typeof value === 'symbol') return [typeof value, String(value)]
    if (typeof value !== 'object' || value === null) return value
    if (parents.includes(value)) return ['circular', parents.indexOf(value)]
    const inner = (child: unknown): unknown => formOf(child, [...parents, value])
    const fields = (): unknown => Object.fromEntries(Object.entries(value).map(([key, child]) => [key, inner(child)]))
    if (isPlainObject(value)) return fields()
    if (Array.isArray(value)) return ['Array', ...value.map(inner)]
    if (TRANSPARENT.includes(value.constructor)) return [typeOf(value), inner(contentsOf(value))]
    isComplete = false
    const contents = contentsOf(value)
    return [typeOf(value), fields(), isPlainObject(contents) && !('toJSON' in value) ? null : inner(contents)]
  }
  const form = formOf(whole, [])
  return { form, isComplete }
}
