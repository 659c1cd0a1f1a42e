import { type ConfigNode, type KeyPath, REDACTED, redactUrls, toPlain } from '@varve/tree'
import { isSecret, type SecrecyRules } from './classify.js'

/** Is called with the text of each secret that was hidden. */
type Found = (secret: string) => void

/** A leaf's value as it may be shown. */
export function redactValue(value: unknown, secret: boolean, found?: Found): unknown {
  if (secret) return REDACTED
  const text = (value as { href?: unknown } | null)?.href ?? value
  if (typeof text !== 'string') return value
  const shown = redactUrls(text, found)
  return shown === text ? value : shown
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
    const secret = inherited || node.hints?.secret || isSecret(tree, at, rules)
    if (node.entries) return node.clone((child, key) => hide(child, [...at, key], secret))
    if (secret) {
      found?.(node.text ?? '')
      found?.(String(node.value ?? ''))
    }
    return node.derive('leaf', redactValue(node.value, secret, found))
  }
  return top && toPlain(hide(top, path, false))
}

/** Tells whether any of a subtree would be hidden, if it stood at `path` in `tree`. */
export function holdsSecret(node: ConfigNode, path: KeyPath, tree: ConfigNode, rules: SecrecyRules): boolean {
  let holds = false
  redact(node, path, tree, rules, () => {
    holds = true
  })
  return holds
}
