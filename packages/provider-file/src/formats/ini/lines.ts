import { lineEnd } from '../shared/text.js'

/** One line without its indentation, and where that starts. */
export interface Line {
  readonly start: number
  readonly indent: number
  readonly text: string
}

export function* linesOf(text: string): Generator<Line> {
  for (let at = 0; at < text.length; ) {
    const end = lineEnd(text, at)
    const rest = text.slice(at, end).trimStart()
    yield { start: end - rest.length, indent: end - rest.length - at, text: rest.trimEnd() }
    at = end + 1
  }
}

/** Returns whether a line, without its indentation, is a comment. */
export function isComment(text: string): boolean {
  return text[0] === ';' || text[0] === '#'
}
