import type { ConfigNode } from '@varve/tree'
import { lineEnd, matchAt, skip } from '../../shared/text.js'
import { type Cursor, giveUp } from './cursor.js'

/** A header with no `+` and no digit, and the indentation of the text that starts on the very next line. */
const HEADER = /([|>])(-?)(?: +(?:#.*)?)?\n(?=( +)[^ \n])/y
const SPACES = / */y
const BETWEEN_LINES = /\n+/g

/** Takes the lines with this indentation off the text, and leaves the cursor at the end of the last that is not blank. */
function readLines(cursor: Cursor, indent: number): string {
  const { doc, text } = cursor
  let lines = ''
  let breaks = 0
  for (let start = cursor.at; start < text.length; breaks++) {
    const end = lineEnd(text, start)
    const spaces = skip(SPACES, text, start) - start
    if (start + spaces === end) {
      // Such spaces are text in some places and not in others.
      if (spaces > indent) giveUp()
    } else {
      if (spaces < indent) break
      lines = doc.join(lines, '\n'.repeat(breaks) + text.slice(start + indent, end), start)
      breaks = 0
      cursor.at = end
    }
    start = end + 1
  }
  return lines
}

function fold(lines: string): string {
  // A line that is indented further keeps the line ends around it.
  if (lines.includes('\n ')) giveUp()
  return lines.replace(BETWEEN_LINES, (breaks) => breaks.slice(1) || ' ')
}

/** Reads a `|` or `>` scalar in a block that is indented by `outer`. */
export function readBlockScalar(cursor: Cursor, outer: number): ConfigNode {
  const { doc, text, at: start } = cursor
  const [header, style, strip, indent = ''] = matchAt(HEADER, text, start) ?? giveUp()
  if (indent.length <= outer) giveUp()
  cursor.at += header.length
  const lines = readLines(cursor, indent.length)
  const value = style === '>' ? fold(lines) : lines
  const end = start + text.slice(start, cursor.at).trimEnd().length
  return doc.string(start, end, strip ? value : `${value}\n`)
}
