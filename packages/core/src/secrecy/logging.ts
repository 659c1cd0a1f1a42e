import type { ConfigNode, KeyPath } from '@varve/tree'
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

/** The hook gets no node and only these two rules, so that old values keep no tree or provider alive. */
function hook(values: object, path: KeyPath, marked: readonly string[], rules: SecrecyRules): () => unknown {
  return () => {
    const plain = values as Record<string, unknown>
    const shown = (Array.isArray(values) ? [] : {}) as Record<string, unknown>
    for (const [key, child] of Object.entries(plain)) {
      const at = [...path, key]
      const isMarked = marked.includes(key) || (isNamedByNeighbour(key, (other) => plain[other]) && !rules.isExempt(at))
      shown[key] = hidesItsOwnSecrets(child) ? child : redactValue(child, at, isMarked, rules)
    }
    return shown
  }
}

/** Makes `console.log` hide the secrets of the map or list that was made from `node`. */
export function hideFromLogs(
  values: object,
  node: ConfigNode,
  path: KeyPath,
  { secret, isExempt }: SecrecyRules,
): void {
  const marked: string[] = []
  node.entries?.forEach((child, key) => {
    if (child.hints?.secret) marked.push(key)
  })
  Object.defineProperty(values, INSPECT, { value: hook(values, path, marked, { secret, isExempt }) })
}

/** `hideFromLogs`, for a map or list that stays mutable. */
export function hideCopyFromLogs(copy: object, node: ConfigNode, path: KeyPath, rules: SecrecyRules): void {
  hideFromLogs(copy, node, path, rules)
  copies.add(copy)
}

/** Returns whether two nodes with the same value are logged alike. */
export function areLoggedAlike(a: ConfigNode | undefined, b: ConfigNode | undefined): boolean {
  return Boolean(a?.hints?.secret) === Boolean(b?.hints?.secret)
}
