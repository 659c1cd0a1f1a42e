import type { ConfigNode, KeyPath } from '@varve/tree'
import { subtreePatterns } from '../binding/patterns.js'
import type { Shape } from '../kernel/shape.js'
import { childShape } from '../shape/navigate.js'

/** The options that decide what is secret. */
export interface SecrecyRules {
  /** Tells whether a path is secret by its declaration, a pattern or its name. */
  secret(path: KeyPath): boolean
}

// `maxTokens` is a count, so `token` takes no plural.
const SECRET_NAME = /(passw(or)?ds?|passphrase|secrets?|token|(api|private|secret)[-_ ]?keys?)$/i

/** Tells whether a key or variable is named like a secret. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name)
}

function isDeclaredSecret(root: Shape, path: KeyPath): boolean {
  let shape: Shape | undefined = root
  for (const key of path) {
    shape = childShape(shape, key)
    if (shape?.secret) return true
  }
  return false
}

export function secrecyRules(shape: Shape, patterns: readonly string[], delimiter: string): SecrecyRules {
  const isListed = subtreePatterns(patterns, delimiter)
  return { secret: (path) => isDeclaredSecret(shape, path) || path.some(isSecretName) || isListed(path) }
}

/** Tells whether a path is secret, by the rules or because a source marked a node on the way to it. */
export function isSecret(tree: ConfigNode, path: KeyPath, rules: SecrecyRules): boolean {
  let node: ConfigNode | undefined = tree
  for (const key of path) {
    node = node?.child(key)
    if (node?.hints?.secret) return true
  }
  return rules.secret(path)
}
