import type { KeyPath } from '@varve/tree'
import { isNamedByNeighbour, type SecrecyRules } from './classify.js'
import { redactValue } from './redact.js'

/** The hook by which Node, Bun and Deno let an object choose how it is logged. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom')

/** The maps and lists that have the hook, though they are not frozen. */
const copies = new WeakSet<object>()

function hidesItsOwnSecrets(value: unknown): boolean {
  if (copies.has(value as object)) return true
  return Object.isFrozen(value) && (value as Record<symbol, unknown> | null | undefined)?.[INSPECT] !== undefined
}

/**
 * Makes `console.log` hide the secrets of a map or list. `marked` has the keys that a source marked as secret.
 * It takes no node, so that old values keep no tree alive.
 */
export function hideFromLogs(values: object, path: KeyPath, marked: readonly string[], rules: SecrecyRules): void {
  const inspect = (): unknown => {
    const plain = values as Record<string, unknown>
    const shown = (Array.isArray(values) ? [] : {}) as Record<string, unknown>
    for (const [key, child] of Object.entries(plain)) {
      const at = [...path, key]
      const isMarked = marked.includes(key) || (isNamedByNeighbour(key, (other) => plain[other]) && !rules.isExempt(at))
      shown[key] = hidesItsOwnSecrets(child) ? child : redactValue(child, at, isMarked, rules)
    }
    return shown
  }
  Object.defineProperty(values, INSPECT, { value: inspect })
}

/** `hideFromLogs`, for a map or list that stays mutable. */
export function hideCopyFromLogs(copy: object, path: KeyPath, marked: readonly string[], rules: SecrecyRules): void {
  // Only these two are kept, since the rules as a whole lead to every provider.
  const { secret, isExempt } = rules
  hideFromLogs(copy, path, marked, { secret, isExempt })
  copies.add(copy)
}
