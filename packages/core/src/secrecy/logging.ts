import type { KeyPath } from '@varve/tree'
import { isNamedByNeighbour, type SecrecyRules } from './classify.js'
import { redactValue } from './redact.js'

/** The hook by which Node, Bun and Deno let an object choose how it is logged. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom')

function hidesItsOwnSecrets(value: unknown): boolean {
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
