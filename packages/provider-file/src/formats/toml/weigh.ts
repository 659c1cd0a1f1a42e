import type { Document } from '../shared/document.js'
import { lineEnd, skip } from '../shared/text.js'

// What the parser's tokens and tree take on the heap, in bytes, as measured with files made of one thing each.
const WORD_BYTES = 1300
const CHARACTER_BYTES = 24
const COMMENT_BYTES = 310
const SIGN_BYTES: Readonly<Record<string, number>> = {
  ',': 550,
  '=': 800,
  '.': 100,
  '[': 900,
  '{': 900,
  ']': 400,
  '}': 400,
}

const SPACE = /[ \t\n]*/y
const WORD = /[^ \t\n,=.[\]{}#"']*/y
const UNESCAPED = /[^"\\]*/y

/** The offset just past the string that opens at `start`. */
function stringEnd(text: string, start: number): number {
  const quote = text[start] as string
  const fence = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote
  let at = start + fence.length
  while (at < text.length && !text.startsWith(fence, at)) {
    if (quote === "'") at++
    else at = skip(UNESCAPED, text, at + (text[at] === '\\' ? 2 : 1))
  }
  at += fence.length
  // A string of several lines may end in quotes of its own.
  while (fence !== quote && text[at] === quote) at++
  return at
}

/** The parser cannot be stopped halfway, so this finds out first whether the heap can hold what it would make. */
export function weighToml(doc: Document): void {
  const { text } = doc
  for (let at = skip(SPACE, text, 0); at < text.length; at = skip(SPACE, text, at)) {
    const start = at
    const first = text[at] as string
    let bytes = SIGN_BYTES[first]
    if (bytes !== undefined) {
      at++
    } else if (first === '#') {
      at = lineEnd(text, at)
      bytes = COMMENT_BYTES
    } else {
      at = first === '"' || first === "'" ? stringEnd(text, at) : skip(WORD, text, at)
      bytes = WORD_BYTES + (at - start) * CHARACTER_BYTES
    }
    doc.reserveForParser(bytes, start)
  }
}
