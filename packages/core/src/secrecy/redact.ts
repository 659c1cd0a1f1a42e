import { type ConfigNode, type Issue, type KeyPath, REDACTED, redactUrls, toPlain } from '@varve/tree'
import { issuesOf } from '../kernel/eventually.js'
import type { Rules } from '../resolve/rules.js'

/** The hook by which Node, Bun and Deno let an object choose how it is logged. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom')

/** Tells whether a path is secret, by the rules or because a source marked a node on the way to it. */
export function isSecret(tree: ConfigNode, path: KeyPath, rules: Rules): boolean {
  let node: ConfigNode | undefined = tree
  const marked = path.some((key) => {
    node = node?.child(key)
    return node?.hints?.secret
  })
  return marked || rules.secret(path)
}

/** A leaf's value as it may be shown. */
export function redactValue(value: unknown, secret: boolean, found?: (secret: string) => void): unknown {
  if (secret) return REDACTED
  const text = (value as { href?: unknown } | null)?.href ?? value
  const shown = typeof text === 'string' ? redactUrls(text, found) : text
  return shown === text ? value : shown
}

/** A subtree as plain data that may be shown. `found` gets the text of each secret in it. */
export function redact(
  top: ConfigNode | undefined,
  path: KeyPath,
  tree: ConfigNode,
  rules: Rules,
  found?: (secret: string) => void,
): unknown {
  const hide = (node: ConfigNode, at: KeyPath, inherited?: boolean): ConfigNode => {
    const secret = inherited || node.hints?.secret || isSecret(tree, at, rules)
    if (node.entries) return node.clone((child, key) => hide(child, [...at, key], secret))
    if (secret) for (const form of [node.text, node.value]) found?.(String(form ?? ''))
    return node.derive('leaf', redactValue(node.value, secret, found))
  }
  return top && toPlain(hide(top, path))
}

/** Makes a function that takes the secrets of `trees` out of a message that someone else wrote. */
export function scrubber(rules: Rules, trees: readonly ConfigNode[]): (message: string) => string {
  const secrets = new Set<string>()
  for (const tree of trees)
    redact(tree, [], tree, rules, (secret) => secrets.add(secret).add(JSON.stringify(secret).slice(1, -1)))
  const long = [...secrets].filter((secret) => secret.length > 3).sort((a, b) => b.length - a.length)
  const folded = long.join('\0').toLowerCase()
  return (message) =>
    long
      .reduce((text, secret) => text.replaceAll(secret, REDACTED), message)
      // A short secret is matched as a whole word, and a long one by its start too, in case it was cut or recased.
      .replace(/\w+/g, (word) =>
        secrets.has(word) || (word.length > 5 && `\0${folded}`.includes(`\0${word.toLowerCase()}`)) ? REDACTED : word,
      )
}

/** The issues in what a user's own check threw, with the secrets of `trees` taken out. */
export function refusal(error: unknown, code: string, rules: Rules, ...trees: ConfigNode[]): Issue[] {
  // Scrubbed before it is cut or escaped, which would disguise a secret.
  const scrub = scrubber(rules, trees)
  const { issues, message = error } = Object(error) as { issues?: unknown; message?: unknown }
  return issuesOf(issues ? error : scrub(String(message)), code).map((issue) => ({
    ...issue,
    message: scrub(issue.message),
  }))
}
