// Edits to a value of several lines that leave its other lines, their comments and their indentation alone.

import { linesAfter, withoutLines } from '../editing/lines.js'
import type { Attempts, Splice } from '../editing/syntax.js'
import type { Mark, Piece } from '../shared/document.js'
import { indentAt, lineEnd, lineStart, startsLine } from '../shared/text.js'
import { isComment } from './lines.js'
import { withoutComment } from './read-line.js'

const DEFAULT_INDENT = '    '

/** The indexes of the lines that two values share, in order. Each line takes the first equal one that is left. */
function sharedLines(pieces: readonly Piece[], lines: readonly string[]): [number, number][] {
  const shared: [number, number][] = []
  let from = 0
  for (const [index, piece] of pieces.entries()) {
    const found = lines.indexOf(piece.text, from)
    if (found < 0) continue
    shared.push([index, found])
    from = found + 1
  }
  return shared
}

function removePiece(text: string, { start, end, text: content }: Piece): Splice[] {
  if (!startsLine(text, start)) return [[text.slice(0, start).trimEnd().length, lineEnd(text, end), '']]
  const [from, to] = withoutLines(text, [start, end])
  const blanks = content.search(/[^\n]/)
  let first = from
  for (let count = 0; count < blanks && first > 0 && startsLine(text, first - 1); count++) {
    first = lineStart(text, first - 1)
  }
  // The line end before it goes, so that a line can still be added after the one above.
  return [[first - 1, text[to - 1] === '\n' ? to - 1 : to, '']]
}

/** Writes one of `forms` after the key, since Python reads a value that starts below it with a line break in front. */
export function besideKey(text: string, mark: Mark | undefined, forms: readonly string[]): Attempts {
  const pieces = mark?.pieces ?? []
  const [head] = pieces
  const start = mark?.spans[0]?.[0]
  if (!head || start === undefined || !startsLine(text, head.start)) return []
  const key = withoutComment(text.slice(start, lineEnd(text, start))).trimEnd()
  const at = start + key.length
  const gap = /\S=$/.test(key) ? '' : ' '
  const removed = pieces.flatMap((piece) => removePiece(text, piece))
  return forms.map((form) => [[at, at, form && gap + form], ...removed])
}

/** Changes a value that is continued by indentation. A piece's text starts with the blank lines above it. */
export function editIndented(
  text: string,
  pieces: readonly Piece[],
  value: string,
  quote: (line: string) => string,
): Attempts {
  const [head] = pieces
  const lines = value.match(/\n*[^\n]+/g)?.map((line, index) => (index ? line.slice(1) : line)) ?? []
  if (!head || (pieces.length === 1 && lines.length < 2)) return []
  const own = pieces.findLast(({ start }) => startsLine(text, start))
  const indent = own ? indentAt(text, own.start) : indentAt(text, head.start) + DEFAULT_INDENT
  const print = (line: string): string => line.replace(/^\n*/, (blanks) => blanks + indent)

  const splices: Splice[] = []
  let nextPiece = 0
  let nextLine = 0
  let above: Piece | undefined
  for (const [pieceIndex, lineIndex] of [...sharedLines(pieces, lines), [pieces.length, lines.length] as const]) {
    const added = lines.slice(nextLine, lineIndex)
    const removed: Splice[] = []
    for (const piece of pieces.slice(nextPiece, pieceIndex)) {
      const [line] = added
      if (line !== undefined && line.search(/[^\n]/) === piece.text.search(/[^\n]/)) {
        // Quotes are read only on the key's own line.
        splices.push([piece.start, piece.end, startsLine(text, piece.start) ? line.trimStart() : quote(line)])
        added.shift()
        above = piece
      } else removed.push(...removePiece(text, piece))
    }
    if (added.length > 0) {
      const block = added.map(print).join('\n')
      if (above) splices.push(linesAfter(text, above.end, block))
      else splices.push([head.start, head.start, `${block.trimStart()}\n${indent}`])
    }
    splices.push(...removed)
    above = pieces[pieceIndex]
    nextPiece = pieceIndex + 1
    nextLine = lineIndex + 1
  }
  return [splices]
}

/**
 * Changes a value that is continued by backslashes. The lines from the first change to the last become one.
 * `forms` gives the ways to write a part of the value, and is told whether another line follows it.
 */
export function editContinued(
  text: string,
  pieces: readonly Piece[],
  value: string,
  forms: (part: string, continued: boolean) => string[],
): Attempts {
  if (pieces.length < 2) return []
  let middle = value
  let first = 0
  let last = pieces.length - 1
  for (; first < last && middle.startsWith((pieces[first] as Piece).text); first++) {
    middle = middle.slice((pieces[first] as Piece).text.length)
  }
  for (; last > first && middle.endsWith((pieces[last] as Piece).text); last--) {
    middle = middle.slice(0, middle.length - (pieces[last] as Piece).text.length)
  }
  const { start } = pieces[first] as Piece
  const { end } = pieces[last] as Piece
  const comments = pieces.slice(first, last).flatMap((piece, index) => {
    const between = text.slice(piece.end, (pieces[first + index + 1] as Piece).start)
    return between.split('\n').filter((line) => isComment(line.trimStart()))
  })
  const top = lineStart(text, start)
  const kept = comments.map((line) => `${line}\n`).join('') + text.slice(top, start)
  return forms(middle, last < pieces.length - 1).map((form) => [[top, end, kept + form]])
}
