import type { Document } from '../../shared/document.js'
import { lineEnd } from '../../shared/text.js'

/** How far the quick reader has come in a text. */
export interface Cursor {
  readonly doc: Document
  readonly text: string
  at: number
  /** The indentation of the line that was last moved to, or `END`. */
  indent: number
  /** How many entries and items have been met. */
  children: number
}

/** The indentation at the end of the text, which closes every block. */
export const END = -1

/**
 * The longest key, and the longest run of white space. A colon must come within 1024 characters of its key's start,
 * and after an empty value the library counts the white space before the key too.
 */
export const LONGEST_RUN = 500

/** Far short of where the library runs out of stack, which is an error however high the depth limit is. */
const DEEPEST = 100

/** Leaves the whole text to the library. */
export function giveUp(): never {
  throw new Error('not for the quick reader')
}

/** Moves past spaces, and gives the character that follows them. */
export function skipSpaces(cursor: Cursor): string | undefined {
  const { text } = cursor
  while (text[cursor.at] === ' ') cursor.at++
  return text[cursor.at]
}

/** Moves past comments and blank lines to the first thing on a line. Nothing else may be left on the line it is in. */
export function nextLine(cursor: Cursor): void {
  const { text } = cursor
  let { at } = cursor
  let lineStart = at === 0 ? 0 : undefined
  let runStart = at
  for (; at < text.length; at++) {
    const character = text[at]
    if (character === ' ') continue
    if (at - runStart > LONGEST_RUN) giveUp()
    if (character === '#') {
      if (at !== lineStart && text[at - 1] !== ' ') giveUp()
      at = lineEnd(text, at)
      runStart = at
    } else if (character !== '\n') break
    lineStart = at + 1
  }
  cursor.indent = at >= text.length ? END : at - (lineStart ?? giveUp())
  cursor.at = Math.min(at, text.length)
}

/** Goes down to a child, which `doc.path.pop()` leaves again. */
export function enter(cursor: Cursor, key: string): void {
  cursor.children++
  cursor.doc.path.push(key)
  if (cursor.doc.path.length > DEEPEST) giveUp()
}
