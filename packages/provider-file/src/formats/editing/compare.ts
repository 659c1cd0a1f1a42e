import { type ConfigNode, fail, type KeyPath } from '@varve/tree'
import type { Syntax } from './syntax.js'

const SCALAR_TYPES = ['string', 'number', 'bigint', 'boolean']

/** A copy that holds only what text can: a date or URL becomes its text, and any other instance is refused. */
export function writable(node: ConfigNode, path: KeyPath = []): ConfigNode {
  if (node.entries) return node.clone((child, key) => writable(child, [...path, key]))
  const value = (node.value as { toJSON?(): unknown } | null)?.toJSON?.() ?? node.value
  if (value !== null && !SCALAR_TYPES.includes(typeof value)) {
    fail('unrepresentable', 'only text, numbers, booleans, null, lists and maps can be written', path.join('.'))
  }
  return node.derive('leaf', value, value === node.value ? node.text : undefined)
}

/** A scalar as a format that has only text writes it. A number keeps the digits that it was written with. */
export function asText({ value, text }: ConfigNode): string {
  return typeof value === 'number' && text !== undefined && /^-?[\d.]+$/.test(text) && Number(text) === value
    ? text
    : String(value)
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint'
}

function sameScalar(a: ConfigNode, b: ConfigNode, textual?: boolean): boolean {
  const [x, y] = [a.value, b.value]
  // Anything may come back as its text, but text must come back as text.
  if (textual && x !== null && typeof y === 'string') return asText(a) === asText(b)
  // An integer is a number or a bigint only by its size.
  return Object.is(x, y) || (isNumeric(x) && isNumeric(y) && x <= y && x >= y)
}

/** The first path at which two trees hold different data, or undefined if there is none. */
export function firstDifference(
  a: ConfigNode | undefined,
  b: ConfigNode | undefined,
  syntax: Pick<Syntax, 'textual'>,
): KeyPath | undefined {
  if (!a || !b || a.kind !== b.kind) return a === b ? undefined : []
  if (!a.entries) return sameScalar(a, b, syntax.textual) ? undefined : []
  for (const key of new Set([...a.childKeys(), ...b.childKeys()])) {
    const below = firstDifference(a.child(key), b.child(key), syntax)
    if (below) return [key, ...below]
  }
  return undefined
}

/** The values under a node, each with its path. An array, or a map with no keys, is one value. */
export function leaves(top: ConfigNode, start: KeyPath = []): [KeyPath, ConfigNode][] {
  const found: [KeyPath, ConfigNode][] = []
  top.walk((node, path) => {
    const isSection = node.kind === 'map' && (Boolean(node.entries?.size) || path.length === 0)
    if (!isSection) found.push([path, node])
    return isSection
  }, start)
  return found
}
