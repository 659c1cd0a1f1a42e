import { type ConfigNode, parseNumber } from '@varve/tree'
import type { Document } from '../shared/document.js'
import type { ReadingSyntax } from '../shared/reader.js'
import { lineEnd, matchAt } from '../shared/text.js'

const SPACE = /[ \t\n]*/y
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const PLAIN = /[^"\\\0-\x1f]*/y
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const BARE = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const SIMPLE_ENTRY = /"([^"\\\0-\x1f]*)": ?(?:"([^"\\\0-\x1f]*)"|(0|[1-9]\d{0,14}|true|false))(,[ \t\n]*)(?=")/y

/** The first characters of `NaN`, `Infinity` and `-Infinity`. */
const NON_FINITE_STARTS = ['N', 'I', '-']

/** The value of a keyword or a number, or undefined if the number is too large. */
function bareValue(word: string): number | bigint | boolean | null | undefined {
  if (word === 'true') return true
  if (word === 'false') return false
  if (word === 'null') return null
  const number = Number(word)
  if (Number.isSafeInteger(number)) return number
  const exact = parseNumber(word)
  return exact === Infinity || exact === -Infinity ? undefined : exact
}

/** Reads JSON that may have comments and trailing commas. */
function readJson(doc: Document): ConfigNode {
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
      if (text[at + 1] === '/') at = lineEnd(text, at)
      else if (text[at + 1] === '*') {
        const close = text.indexOf('*/', at + 2)
        if (close < 0) doc.syntax('this comment is never closed', at)
        at = close + 2
      } else break
      advance(SPACE)
    }
    return text[at]
  }

  const string = (): string => {
    const start = at++
    let escaped = false
    for (advance(PLAIN); text[at] !== '"'; advance(PLAIN)) {
      if (at >= text.length || text[at] === '\n') doc.syntax('this string is never closed', start)
      if (text[at] !== '\\') doc.syntax('a control character must be escaped', at)
      if (!advance(ESCAPE)) doc.syntax('unknown escape; write a backslash as two', at)
      escaped = true
    }
    at++
    return escaped ? JSON.parse(text.slice(start, at)) : text.slice(start + 1, at - 1)
  }

  const keyAndColon = (): string => {
    if (text[at] !== '"') doc.syntax('expected a key in double quotes', at)
    const key = string()
    if (text[at] !== ':' && peek() !== ':') doc.syntax('expected a colon after the key', at)
    at++
    return key
  }

  /** Takes a run of the commonest entries with one match each, in place of a dozen calls. */
  const simpleEntries = (map: ConfigNode): void => {
    for (let match = matchAt(SIMPLE_ENTRY, text, at); match; match = SIMPLE_ENTRY.exec(text)) {
      const key = match[1] as string
      const word = match[3]
      const content = word ?? (match[2] as string)
      const next = SIMPLE_ENTRY.lastIndex
      const end = next - (match[4] as string).length
      const data = word ? bareValue(word) : content
      const start = end - content.length - (word ? 0 : '""'.length)
      doc.checkDepth(path.length + 1, start)
      doc.add(map, key, doc.node('leaf', start, end, data, content), at)
      at = next
    }
  }

  const container = (close: '}' | ']'): ConfigNode => {
    const node = doc.node(close === '}' ? 'map' : 'array', at, at++)
    for (let index = 0, next = peek(); next !== close; index++) {
      if (close === '}') simpleEntries(node)
      const start = at
      if (!next) doc.syntax(`this bracket is never closed by ${close}`, node.start)
      const key = close === '}' ? keyAndColon() : `${index}`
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
    if (!advance(BARE)) {
      const mayBeNonFinite = NON_FINITE_STARTS.includes(first ?? '')
      doc.syntax(mayBeNonFinite ? 'expected a value; JSON has no NaN or Infinity' : 'expected a value', at)
    }
    const word = text.slice(start, at)
    const data = bareValue(word)
    if (data === undefined) doc.syntax('this number is too large', start, 'overflow')
    return doc.node('leaf', start, at, data, word)
  }

  const root = peek() ? value() : doc.node('map', 0, 0)
  if (peek()) doc.syntax('expected the end of the file', at)
  return root
}

export const jsonReading: ReadingSyntax = { name: 'json', readsPlainTree: true, read: readJson }
