import { type ConfigNode, parseNumber } from '@varve/tree'
import type { Document } from '../shared/document.js'
import { lineEnd } from '../shared/lines.js'

const SPACE = /[ \t\n]*/y
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const PLAIN = /[^"\\\0-\x1f]*/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const BARE = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y

/** Reads JSON that may have comments and trailing commas. */
export function readJson(doc: Document): ConfigNode {
  const { text, path } = doc
  let at = 0

  const advance = (pattern: RegExp): boolean => {
    pattern.lastIndex = at
    const found = pattern.test(text)
    if (found) at = pattern.lastIndex
    return found
  }

  /** Moves to the next character that means something, and gives it. */
  const peek = (): string | undefined => {
    advance(SPACE)
    while (text[at] === '/') {
      const end = text[at + 1] === '*' ? text.indexOf('*/', at + 2) + 2 : text[at + 1] === '/' ? lineEnd(text, at) : at
      if (end === at) break
      if (end < at + 2) doc.syntax('this comment is never closed', at)
      at = end
      advance(SPACE)
    }
    return text[at]
  }

  const string = (): string => {
    const start = at++
    let escaped = false
    for (advance(PLAIN); text[at] !== '"'; advance(PLAIN)) {
      if (text[at] !== '\\') {
        doc.syntax(
          text[at] && text[at] !== '\n' ? 'a control character must be escaped' : 'this string is never closed',
          text[at] && text[at] !== '\n' ? at : start,
        )
      }
      escaped = advance(ESCAPE) || doc.syntax('unknown escape; write a backslash as two', at)
    }
    at++
    return escaped ? JSON.parse(text.slice(start, at)) : text.slice(start + 1, at - 1)
  }

  const container = (close: '}' | ']'): ConfigNode => {
    const node = doc.node(close === '}' ? 'map' : 'array', at, at++)
    for (let index = 0, next = peek(); next !== close; index++) {
      const start = at
      if (!next) doc.syntax(`this bracket is never closed by ${close}`, node.start)
      let key = ''
      if (close === ']') key += index
      else {
        key = next === '"' ? string() : doc.syntax('expected a key in double quotes', at)
        if (text[at] !== ':' && peek() !== ':') doc.syntax('expected a colon after the key', at)
        at++
      }
      path.push(key)
      const child = value()
      path.pop()
      doc.add(node, key, child, start)
      next = text[at] === ',' ? ',' : peek()
      if (next === ',') {
        at++
        next = peek()
      } else if (next && next !== close) doc.syntax(`expected a comma or ${close}`, at)
    }
    node.end = ++at
    doc.mark(node, { bracketed: true })
    return node
  }

  const value = (): ConfigNode => {
    const first = peek()
    const start = at
    if (first === '"') {
      const content = string()
      return doc.node('leaf', start, at, content, content)
    }
    if (first === '{' || first === '[') return container(first === '{' ? '}' : ']')
    if (!advance(BARE)) doc.syntax('expected a value', at)
    const word = text.slice(start, at)
    let data = first === 'n' ? null : first === 't' || first === 'f' ? first === 't' : +word
    if (typeof data === 'number' && !Number.isSafeInteger(data)) data = parseNumber(word) as number
    if (data === undefined || (Math.abs(Number(data)) === Infinity && typeof data === 'number'))
      doc.syntax('this number is too large', start, 'overflow')
    return doc.node('leaf', start, at, data, word)
  }

  const root = peek() ? value() : doc.node('map', 0, 0)
  if (peek()) doc.syntax('expected the end of the file', at)
  return root
}
