import type { ConfigNode } from '@varve/tree'
import { doubleQuoted } from '../shared/quote.js'
import { printKey } from './key.js'

/** Writes a value on one line. TOML has no null, so one does not read back and is refused. */
export function printValue(node: ConfigNode): string {
  const { value } = node
  if (node.isArray()) return `[${node.children().map(printValue).join(', ')}]`
  if (node.entries) return node.entries.size ? `{ ${printPairs(node).join(', ')} }` : '{}'
  if (typeof value === 'string') return doubleQuoted(value)
  if (typeof value !== 'number') return String(value)
  if (Number.isNaN(value)) return 'nan'
  if (!Number.isFinite(value)) return value < 0 ? '-inf' : 'inf'
  // Without an exponent, a large float would read back as an integer.
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? value.toExponential() : String(value)
}

export function printPairs(map: ConfigNode, equals = ' = '): string[] {
  return [...(map.entries ?? [])].map(([key, child]) => `${printKey(key)}${equals}${printValue(child)}`)
}
