import { fail } from '../error.js'
import type { ConfigNode } from '../node.js'
import { fromPlain, toPlain } from '../plain.js'
import { type Conversion, conversion } from './input.js'
import { parseNumber } from './scalars.js'

/** JSON as a tree from the same place as `node`, each number with its text; undefined if the text is not JSON. */
function readJson(node: ConfigNode, text: string): ConfigNode | undefined {
  try {
    JSON.parse(text)
  } catch {
    return undefined
  }
  // JSON.parse rounds, so each number travels through it as an index into this list.
  const numbers: string[] = []
  const indexed = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.e+-]*)/gi, (token, number) =>
    number ? `${numbers.push(number) - 1}` : token,
  )
  const root = fromPlain(JSON.parse(indexed), node.from)
  root.walk((child) => {
    child.start = node.start
    child.end = node.end
    if (typeof child.value !== 'number') return
    child.text = numbers[child.value] as string
    child.value = parseNumber(child.text)
  })
  return root
}

/** Reads text as a list (`a,b`, `[a, b]`, JSON) or a map (`k=v,k=v`, JSON), or gives undefined. */
export function parseCollection(node: ConfigNode, kind: 'array' | 'map'): ConfigNode | undefined {
  if (node.kind === kind) return node
  if (typeof node.value !== 'string') return undefined
  let text = node.value.trim()
  let result = /^[[{]/.test(text) ? readJson(node, text) : undefined
  if (!result) {
    // `[::1]` is an address; other text that opens like JSON is broken JSON.
    if (!/^\[[\da-f]*:[\da-f]*:/i.test(text) && /^[[{]/.test(text)) {
      if (!/^\[[^[\]{"]*]$/.test(text)) return undefined
      text = text.slice(1, -1).trim()
    }
    result = node.derive(kind)
    for (const [index, item] of (text ? text.split(node.hints?.separator ?? ',') : []).entries()) {
      const cut = kind === 'map' ? item.indexOf('=') : -1
      const key = cut < 0 ? `${index}` : item.slice(0, cut).trim()
      const value = item.slice(cut + 1).trim()
      if (kind === 'map' && (cut < 1 || result.hasChild(key))) return undefined
      result.setChild(key, node.derive('leaf', value, value))
    }
  }
  result.text = node.value
  result.hints = node.hints
  return result.kind === kind ? result : undefined
}

function items<T>(kind: 'array' | 'map', input: unknown, item?: Conversion<T>, path?: string): [string, T][] {
  return conversion(
    (node, refuse) => {
      const [code, expected] = kind === 'map' ? ['not_a_map', 'a map'] : ['not_a_list', 'a list']
      const parsed = parseCollection(node, kind)
      // Text that was meant as a map may hold a password under some key, so it is not quoted.
      if (!parsed && typeof node.value === 'string' && /[={"]/.test(node.value)) {
        fail(code, `expected ${expected}, found malformed text`, path, node.origin)
      }
      return [...(parsed?.entries ?? refuse(code, expected))].map(([key, child]) => {
        const marked = node.hints?.secret ? child.clone().hint({ secret: true }) : child
        return [key, item ? item(marked, `${path ?? ''}[${key}]`) : (toPlain(child) as T)]
      })
    },
    input,
    path,
  )
}

/** Gives the items of an array, or of `a,b`, `[a, b]` or JSON, each through `item` if given. */
export function toList<T = unknown>(input: unknown, item?: Conversion<T>, path?: string): T[] {
  return items('array', input, item, path).map(([, value]) => value)
}

/** Gives the entries of a map, or of `k=v,k=v` or JSON, each value through `item` if given. */
export function toMap<T = unknown>(input: unknown, item?: Conversion<T>, path?: string): Record<string, T> {
  return Object.fromEntries(items('map', input, item, path))
}
