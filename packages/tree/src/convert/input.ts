import { printable, REDACTED, redactUrls } from '../display.js'
import { fail } from '../error.js'
import type { ConfigNode } from '../node.js'
import { fromPlain } from '../plain.js'

/** Converts a node or a plain value, or throws a `ConfigError` that names `path` and the node's origin. */
export type Conversion<T> = (input: unknown, path?: string) => T

/** Throws the error for a value that is not what was expected. */
export type Refuse = (code: string, expected: string) => never

/** Describes a node's value for a message: quoted, truncated, and redacted if the node is marked as secret. */
export function describeValue(node: ConfigNode): string {
  const { value, text } = node
  if (node.entries) return node.isArray() ? 'a list' : 'a map'
  if (value === null && text === '') return 'nothing'
  if (node.hints?.secret) return REDACTED
  if (typeof value === 'string') return printable(JSON.stringify(redactUrls(value)))
  return printable(redactUrls(text ?? String(value)))
}

/** What every conversion starts from: its input as a node, and the way to refuse it. */
export function reading(input: unknown, path?: string): { readonly node: ConfigNode; readonly refuse: Refuse } {
  const node = fromPlain(input)
  return {
    node,
    refuse: (code, expected) => fail(code, `expected ${expected}, found ${describeValue(node)}`, path, node.origin),
  }
}

/** A leaf's value as trimmed text; empty for a map or an array. */
export function trimmed({ value = '' }: ConfigNode): string {
  return String(value).trim()
}
