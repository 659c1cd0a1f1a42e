import { fail } from '../error.js'
import { toPlain } from '../plain.js'
import { type Conversion, reading } from './input.js'
import { parseCollection } from './parse-collection.js'

const REFUSALS = {
  array: { code: 'not_a_list', expected: 'a list' },
  map: { code: 'not_a_map', expected: 'a map' },
}

function entriesOf<T>(kind: 'array' | 'map', input: unknown, item?: Conversion<T>, path?: string): [string, T][] {
  const { node, refuse } = reading(input, path)
  const { code, expected } = REFUSALS[kind]
  const entries = parseCollection(node, kind)?.entries
  if (!entries) {
    // Text that was meant as a map may hold a password under some key, so it is not quoted.
    const mayHoldKeys = typeof node.value === 'string' && /[={"]/.test(node.value)
    if (mayHoldKeys) fail(code, `expected ${expected}, found malformed text`, path, node.origin)
    return refuse(code, expected)
  }
  return [...entries].map(([key, child]) => {
    if (!item) return [key, toPlain(child) as T]
    return [key, item(child, `${path ?? ''}[${key}]`)]
  })
}

/** Returns the items of an array, or of `a,b`, `[a, b]` or JSON, each converted by `item` if given. */
export function toList<T = unknown>(input: unknown, item?: Conversion<T>, path?: string): T[] {
  return entriesOf('array', input, item, path).map(([, value]) => value)
}

/** Returns the entries of a map, or of `k=v,k=v` or JSON, each value converted by `item` if given. */
export function toMap<T = unknown>(input: unknown, item?: Conversion<T>, path?: string): Record<string, T> {
  return Object.fromEntries(entriesOf('map', input, item, path))
}
