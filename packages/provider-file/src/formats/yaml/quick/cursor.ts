import type { Document } from '../../shared/document.js'
import { lineEnd, lineStart, skip } from '../../shared/text.js'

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

const SPACES = / */y
const WHITE_SPACE = /[ \n]*/y

/** Leaves the whole text to the library. */
export function giveUp(): never {
  throw new Error('not for the quick reader')
}

/** Moves past spaces, and gives the character that follows them. */
export function skipSpaces(cursor: Cursor): string | undefined {
  cursor.at = skip(SPACES, cursor.text, cursor.at)
  return cursor.text[cursor.at]
}

function pastWhiteSpace(text: string, from: number): number {
  const at = skip(WHITE_SPACE, text, from)
  return at - from > LONGEST_RUN ? giveUp() : at
}

/** Moves past comments and blank lines to the first thing on a line. Nothing else may be left on the line it is in. */
export function nextLine(cursor: Cursor): void {
  const { text } = cursor
  let at = pastWhiteSpace(text, cursor.at)
  while (text[at] === '#') {
    if (at > 0 && text[at - 1] !== ' ' && text[at - 1] !== '\n') giveUp()
    at = pastWhiteSpace(text, lineEnd(text, at))
  }
  if (at === text.length) {
    cursor.indent = END
  } else {
    const start = lineStart(text, at)
    if (start < cursor.at) giveUp()
    cursor.indent = at - start
  }
  cursor.at = at
}

/** Goes down to a child, which `doc.path.pop()` leaves again. */
export function enter(cursor: Cursor, key: string): void {
  cursor.children++
  if (cursor.doc.path.push(key) > DEEPEST) giveUp()
}
