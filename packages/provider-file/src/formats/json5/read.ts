import { type ConfigNode, parseNumber } from '@varve/tree'
import type { Document } from '../shared/document.js'
import { matchAt, skip } from '../shared/text.js'
import { bareKeyAt, stringAt } from './tokens.js'

const SPACE = /\s*/y
const REST_OF_LINE = /.*/y
const KEYWORD = /(?:true|false|null)(?![\w.])/y
const NUMBER = /([+-]?)(Infinity|NaN|0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)(?![\w.])/y
const HEXADECIMAL = /^0x/i

/** The value of a number with no sign, or undefined if it is too large. */
function magnitudeOf(digits: string): number | bigint | undefined {
  const value = Number(digits)
  if (digits === 'Infinity' || digits === 'NaN' || Number.isSafeInteger(value)) return value
  if (HEXADECIMAL.test(digits)) return Number.isFinite(value) ? BigInt(digits) : undefined
  if (/^\d+$/.test(digits)) return parseNumber(digits)
  return Number.isFinite(value) ? value : undefined
}

/** Reads JSON5. It shares no loop with the JSON reader, which would pay for every form that only JSON5 has. */
export function readJson5(doc: Document): ConfigNode {
  const { text, path } = doc
  let at = 0

  /** Moves to the next character that means something, and gives it. */
  const peek = (): string | undefined => {
    for (at = skip(SPACE, text, at); text[at] === '/'; at = skip(SPACE, text, at)) {
      if (text[at + 1] === '/') at = skip(REST_OF_LINE, text, at)
      else if (text[at + 1] === '*') {
        const close = text.indexOf('*/', at + 2)
        if (close < 0) doc.syntax('this comment is never closed', at)
        at = close + 2
      } else break
    }
    return text[at]
  }

  const isAtQuote = (): boolean => text[at] === '"' || text[at] === "'"

  const keyAndColon = (): string => {
    const [key, end] = isAtQuote() ? stringAt(doc, at) : bareKeyAt(doc, at)
    at = end
    if (peek() !== ':') doc.syntax('expected a colon after the key; a key that is not a name needs quotes', at)
    at++
    return key
  }

  const container = (close: '}' | ']'): ConfigNode => {
    const node = doc.node(close === '}' ? 'map' : 'array', at, at++)
    for (let index = 0; peek() !== close; index++) {
      const start = at
      if (at >= text.length) doc.syntax(`this bracket is never closed by ${close}`, node.start)
      const key = close === '}' ? keyAndColon() : `${index}`
      path.push(key)
      const child = value()
      path.pop()
      doc.add(node, key, child, start)
      const next = peek()
      if (next === ',') at++
      else if (next && next !== close) doc.syntax(`expected a comma or ${close}`, at)
    }
    node.end = ++at
    doc.mark(node, { bracketed: true })
    return node
  }

  const word = (): ConfigNode => {
    const start = at
    const keyword = matchAt(KEYWORD, text, start)?.[0]
    if (keyword) {
      at += keyword.length
      return doc.node('leaf', start, at, keyword === 'null' ? null : keyword === 'true', keyword)
    }
    const [written, sign, digits] = matchAt(NUMBER, text, start) ?? doc.syntax('expected a value', start)
    const magnitude = magnitudeOf(digits as string) ?? doc.syntax('this number is too large', start, 'overflow')
    at += written.length
    return doc.node('leaf', start, at, sign === '-' ? -magnitude : magnitude, written)
  }

  const value = (): ConfigNode => {
    const first = peek()
    if (first === '{' || first === '[') return container(first === '{' ? '}' : ']')
    if (!isAtQuote()) return word()
    const start = at
    const [content, end] = stringAt(doc, start)
    at = end
    return doc.string(start, end, content)
  }

  const root = peek() ? value() : doc.node('map', 0, 0)
  if (peek()) doc.syntax('expected the end of the file', at)
  return root
}
