import { unicodePattern } from '../shared/text.js'

// How one line of the default dialect splits into a key, a value and a comment.

const COMMENT_OR_QUOTE = /\s[;#]|(?<=^|[\s=:,([{])["']/g
const wordCharacterPattern = /* @__PURE__ */ unicodePattern('[\\p{L}\\d_]')
/** What may follow a colon inside a key, up to the `=`. A URL or an option such as `-Dx` does not fit. */
const restOfKeyPattern = /* @__PURE__ */ unicodePattern('^[\\p{L}\\d_][\\p{L}\\d_ \\t.:*-]*(?:\\[\\])?$')

/** The offset of the quote that closes the one at `start` and ends a word, or -1. */
function closingQuote(text: string, start: number): number {
  const quote = text[start] as string
  let close = text.indexOf(quote, start + 1)
  while (close >= 0 && text[close - 1] === '\\') close = text.indexOf(quote, close + 1)
  return wordCharacterPattern().test(text[close + 1] ?? '') ? -1 : close
}

/** Cuts off a comment: a `;` or `#` after white space, outside quotes. An apostrophe or an inch mark opens none. */
export function withoutComment(text: string): string {
  COMMENT_OR_QUOTE.lastIndex = 0
  for (let match = COMMENT_OR_QUOTE.exec(text); match; match = COMMENT_OR_QUOTE.exec(text)) {
    if (match[0].length > 1) return text.slice(0, match.index).trimEnd()
    const close = closingQuote(text, match.index)
    if (close >= 0) COMMENT_OR_QUOTE.lastIndex = close + 1
  }
  return text
}

/** The value in what follows a separator: its text, and the characters that it takes up from `offset`. */
export function readValue(rest: string): { value: string; offset: number; length: number } {
  const text = rest.trimStart()
  const offset = rest.length - text.length
  // `color = #ff0000` is a value, and `color = # none` a comment.
  if (!text || (offset && /^(;.|#\s)/.test(text))) return { value: '', offset: 0, length: 0 }
  const quoted = /^(?:"[^"]*"|'[^']*')(?=\s+[;#]|$)/.exec(text)?.[0]
  const written = quoted ?? withoutComment(text)
  return { value: quoted ? quoted.slice(1, -1) : written, offset, length: written.length }
}

/**
 * The offset of the `=` or `:` that ends a line's key, or -1. The first colon does, unless the line reads as a key with a
 * colon in it. Where both readings are likely, `usesColons` tells how the rest of the file is written.
 */
export function separatorOf(text: string, usesColons: () => boolean): number {
  const first = text.search(/[=:]/)
  const equals = text.indexOf('=')
  if (first < 0 || equals <= first) return first
  const before = text.slice(0, first)
  const after = text.slice(first + 1, equals)
  if (!before || before.trimEnd().endsWith('[]') || !restOfKeyPattern().test(after.trim())) return first
  const spacedEquals = /\s/.test(after.at(-1) as string)
  if (/\s/.test(before.at(-1) as string)) {
    // Samba's `idmap config * : backend = tdb`.
    return spacedEquals && /\s/.test(before.trimEnd()) && !usesColons() ? equals : first
  }
  if (/^\s/.test(after)) return first
  return spacedEquals || !usesColons() ? equals : first
}
