import type { KeyPath } from '@varve/tree'
import type { SecrecyRules } from './classify.js'
import { redactValue } from './redact.js'

/** The hook by which Node, Bun and Deno let an object choose how it is logged. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom')

function hidesItsOwnSecrets(value: unknown): boolean {
  return Object.isFrozen(value) && (value as Record<symbol, unknown> | null | undefined)?.[INSPECT] !== undefined
}

function inspector(values: object, isHidden: (key: string) => boolean): () => unknown {
  return () => {
    const shown = (Array.isArray(values) ? [] : {}) as Record<string, unknown>
    for (const [key, child] of Object.entries(values)) {
      shown[key] = hidesItsOwnSecrets(child) ? child : redactValue(child, isHidden(key))
    }
    return shown
  }
}

/**
 * Makes `console.log` hide the secrets of a map or list. `marked` has the keys that a source marked as secret.
 * It takes no node, so that old values keep no tree alive.
 */
export function hideFromLogs(
  values: object,
  path: KeyPath,
  marked: readonly string[],
  secret: SecrecyRules['secret'],
): void {
  const isHidden = (key: string): boolean => marked.includes(key) || secret([...path, key])
  Object.defineProperty(values, INSPECT, { value: inspector(values, isHidden) })
}
