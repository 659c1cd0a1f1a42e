import type { Document } from '../shared/document.js'
import { matchAt, skip, unicodePattern } from '../shared/text.js'

/** What a piece of text means, and the offset just past it. */
export type Token = readonly [content: string, end: number]

const nameStartPattern = /* @__PURE__ */ unicodePattern('^[$_\\p{L}\\p{Nl}]')
const namePartsPattern = /* @__PURE__ */ unicodePattern(
  '[$_\\p{L}\\p{Nl}\\p{Mn}\\p{Mc}\\p{Nd}\\p{Pc}\\u200c\\u200d]{1,1024}',
  'y',
)
const NAME_ESCAPE = /\\u([\da-fA-F]{4})/y
const IN_DOUBLE_QUOTES = /[^"\\\n]*/y
const IN_SINGLE_QUOTES = /[^'\\\n]*/y
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|(0(?!\d)|[^xu\d]))/y
/** Any other character stands for itself after a backslash. */
const ESCAPED: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
  '\n': '',
  '\u2028': '',
  '\u2029': '',
}

function characterOf(hex: string): string {
  return String.fromCharCode(Number.parseInt(hex, 16))
}

/** The pattern takes a bounded piece at a time, since one that knows Unicode needs stack for each character. */
function endOfNameParts(text: string, start: number): number {
  let at = start
  for (let next = skip(namePartsPattern(), text, at); next > at; next = skip(namePartsPattern(), text, at)) at = next
  return at
}

/** Returns whether a key needs no quotes. */
export function canBeBare(key: string): boolean {
  return nameStartPattern().test(key) && endOfNameParts(key, 0) === key.length
}

/** Reads a key that has no quotes. */
export function bareKeyAt(doc: Document, start: number): Token {
  const { text } = doc
  let at = endOfNameParts(text, start)
  let key = text.slice(start, at)
  while (text[at] === '\\') {
    const match = matchAt(NAME_ESCAPE, text, at)
    const character = match ? characterOf(match[1] as string) : ''
    if (!endOfNameParts(character, 0)) doc.syntax('a key with this escape needs quotes', at)
    const rest = NAME_ESCAPE.lastIndex
    at = endOfNameParts(text, rest)
    key = doc.join(key, character + text.slice(rest, at), at)
  }
  if (!nameStartPattern().test(key)) doc.syntax('expected a name, or a key in quotes', start)
  return [key, at]
}

/** Reads a string in either kind of quote. */
export function stringAt(doc: Document, start: number): Token {
  const { text } = doc
  const quote = text[start]
  const plain = quote === '"' ? IN_DOUBLE_QUOTES : IN_SINGLE_QUOTES
  let at = skip(plain, text, start + 1)
  let content = text.slice(start + 1, at)
  while (text[at] !== quote) {
    if (text[at] !== '\\') doc.syntax('this string is never closed', start)
    const match = matchAt(ESCAPE, text, at) ?? doc.syntax('unknown escape; write a backslash as two', at)
    const [whole, byte, unit, letter = ''] = match
    const hex = byte ?? unit
    const rest = at + whole.length
    at = skip(plain, text, rest)
    content = doc.join(content, (hex ? characterOf(hex) : (ESCAPED[letter] ?? letter)) + text.slice(rest, at), at)
  }
  return [content, at + 1]
}
