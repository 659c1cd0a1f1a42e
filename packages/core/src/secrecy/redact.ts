import {
  type ConfigNode,
  DEFAULT_LIMITS,
  diff,
  type KeyPath,
  type Origin,
  REDACTED,
  redactUrls,
  toPlain,
} from '@varve/tree'
import { isBuiltIn } from '../shape/built-ins.js'
import { isNamedByNeighbour, isSecret, type SecrecyRules } from './classify.js'
import { type Found, redactText } from './forms.js'

/** What an instance shows of itself in a log or in JSON, as plain data; undefined for one that shows no text. */
function contentsOf(value: object): unknown {
  if (isBuiltIn(value, 'Date') || ArrayBuffer.isView(value)) return undefined
  const { href, entries } = value as { href?: unknown; entries?: unknown }
  if (typeof href === 'string') return href
  if (Array.isArray(value) || isBuiltIn(value, 'Set')) return [...(value as Iterable<unknown>)]
  const hasEntries = typeof entries === 'function' && Symbol.iterator in value
  return hasEntries ? Object.fromEntries(value as Iterable<[string, unknown]>) : { ...value }
}

/** An instance as it is if it holds no secret, or else its contents without them. */
function redactInstance(
  value: object,
  path: KeyPath,
  rules: SecrecyRules,
  found: Found | undefined,
  seen: Set<object>,
): unknown {
  if (seen.has(value) || path.length > DEFAULT_LIMITS.depth) return REDACTED
  seen.add(value)
  let holds = false
  const note: Found = (secret) => {
    holds = true
    found?.(secret)
  }
  const contents = contentsOf(value)
  if (typeof contents !== 'object' || contents === null) {
    const shown = redactValue(contents, path, false, rules, note)
    return holds ? shown : value
  }
  const plain = contents as Record<string, unknown>
  const entries = Object.entries(plain).map(([key, child]) => {
    const isNamed = isNamedByNeighbour(key, (other) => plain[other])
    return [key, redactValue(child, [...path, key], isNamed, rules, note, seen)]
  })
  if (!holds) return value
  return Array.isArray(contents) ? entries.map(([, child]) => child) : Object.fromEntries(entries)
}

/** A leaf's value as it may be shown. `isMarked` says that it is known to be secret. */
export function redactValue(
  value: unknown,
  path: KeyPath,
  isMarked: boolean,
  rules: SecrecyRules,
  found?: Found,
  seen = new Set<object>(),
): unknown {
  if (isMarked || rules.secret(path, value)) {
    found?.(typeof value === 'object' ? String((value as { href?: unknown } | null)?.href ?? '') : String(value))
    return REDACTED
  }
  if (rules.isExempt(path)) return value
  if (typeof value === 'string') return redactText(value, found)
  return typeof value === 'object' && value !== null ? redactInstance(value, path, rules, found, seen) : value
}

/** A subtree that stands, or could stand, at `path` in `tree`, as plain data that may be shown. */
export function redact(
  top: ConfigNode | undefined,
  path: KeyPath,
  tree: ConfigNode,
  rules: SecrecyRules,
  found?: Found,
): unknown {
  const hide = (node: ConfigNode, at: KeyPath, inherited: boolean): ConfigNode => {
    if (node.entries) {
      const isNamed = (key: string): boolean =>
        isNamedByNeighbour(key, (other) => node.child(other)?.value) && !rules.isExempt([...at, key])
      return node.clone((child, key) => hide(child, [...at, key], inherited || isNamed(key)))
    }
    const secret = inherited || isSecret(tree, at, rules, node)
    if (secret && node.text !== undefined) found?.(node.text)
    return node.derive('leaf', redactValue(node.value, at, secret, rules, found))
  }
  return top && toPlain(hide(top, path, false))
}

/** Returns whether any of a subtree would be hidden, if it stood at `path` in `tree`. */
export function holdsSecret(node: ConfigNode, path: KeyPath, tree: ConfigNode, rules: SecrecyRules): boolean {
  let holds = false
  redact(node, path, tree, rules, () => {
    holds = true
  })
  return holds
}

/** Returns whether any of the value at a path is hidden or, if there is none, would be. */
export function isOrHoldsSecret(path: KeyPath, tree: ConfigNode, rules: SecrecyRules): boolean {
  const node = tree.get(path)
  return node && node.entries?.size !== 0 ? holdsSecret(node, path, tree, rules) : isSecret(tree, path, rules)
}

/** One changed value, as it may be shown. */
interface RedactedChange {
  /** The keys under `base`. */
  readonly path: KeyPath
  readonly before: unknown
  readonly after: unknown
  /** Where the new value came from or, for a removed key, the old one. */
  readonly origin: Origin
}

/** What changed under `base` between two trees. A value that is secret in either tree is hidden in both. */
export function redactedChanges(
  old: ConfigNode,
  next: ConfigNode,
  rules: SecrecyRules,
  base: KeyPath = [],
): RedactedChange[] {
  return diff(old.get(base), next.get(base)).map(({ path, before, after }) => {
    const whole = [...base, ...path]
    const tree = isSecret(old, whole, rules) ? old : next
    const { origin } = (after ?? before) as ConfigNode
    return { path, before: redact(before, whole, tree, rules), after: redact(after, whole, tree, rules), origin }
  })
}

/** A copy in which each leaf that is or holds a secret is marked, so that no message about it quotes it. */
export function markedForMessages(node: ConfigNode, path: KeyPath, tree: ConfigNode, rules: SecrecyRules): ConfigNode {
  const copy = node.clone((child, key) => markedForMessages(child, [...path, key], tree, rules))
  if (node.entries) return copy
  // A message hides the password of a URL by itself, and the rest of that helps.
  const shown = redact(node, path, tree, rules)
  const isSafe = shown === node.value || (typeof node.value === 'string' && shown === redactUrls(node.value))
  return isSafe ? copy : copy.hint({ secret: true })
}
