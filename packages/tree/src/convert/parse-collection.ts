import type { ConfigNode } from '../node.js'
import { fromPlain } from '../plain.js'
import { parseNumber } from './scalars.js'

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.e+-]*)/gi
/** Brackets around items that hold no bracket, brace or quote. */
const SIMPLE_LIST = /^\[[^[\]{"]*]$/

/** Returns whether text starts with an IPv6 address, such as `[::1]`, whose brackets do not make it a list. */
export function isBracketedAddress(text: string): boolean {
  return /^\[[\da-f]*:[\da-f]*:/i.test(text)
}

/** JSON as a tree from the same place as `node`, each number with its text; undefined if the text is not JSON. */
function parseJson(node: ConfigNode, text: string): ConfigNode | undefined {
  try {
    JSON.parse(text)
  } catch {
    return undefined
  }
  // JSON.parse rounds, so each number travels through it as an index into this list.
  const numbers: string[] = []
  const indexed = text.replace(STRING_OR_NUMBER, (token, number) => {
    if (number === undefined) return token
    numbers.push(number)
    return String(numbers.length - 1)
  })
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

function parseItems(node: ConfigNode, text: string, kind: 'array' | 'map'): ConfigNode | undefined {
  const result = node.derive(kind)
  const leaf = (item: string): ConfigNode => node.derive('leaf', item.trim(), item.trim())
  const items = text ? text.split(node.hints?.separator ?? ',') : []
  for (const [index, item] of items.entries()) {
    if (kind === 'array') {
      result.setChild(String(index), leaf(item))
      continue
    }
    const equals = item.indexOf('=')
    const key = item.slice(0, equals).trim()
    if (equals < 1 || result.hasChild(key)) return undefined
    result.setChild(key, leaf(item.slice(equals + 1)))
  }
  return result
}

function parseText(node: ConfigNode, text: string, kind: 'array' | 'map'): ConfigNode | undefined {
  const opensLikeJson = text.startsWith('[') || text.startsWith('{')
  if (!opensLikeJson || isBracketedAddress(text)) return parseItems(node, text, kind)
  const json = parseJson(node, text)
  if (json) return json
  // Any other text that opens like JSON is broken JSON.
  return SIMPLE_LIST.test(text) ? parseItems(node, text.slice(1, -1).trim(), kind) : undefined
}

/** Parses text as a list (`a,b`, `[a, b]`, JSON) or a map (`k=v,k=v`, JSON), or returns undefined. */
export function parseCollection(node: ConfigNode, kind: 'array' | 'map'): ConfigNode | undefined {
  if (node.kind === kind) return node
  if (typeof node.value !== 'string') return undefined
  const result = parseText(node, node.value.trim(), kind)
  if (result?.kind !== kind) return undefined
  result.text = node.value
  return result.hint(node.hints)
}
