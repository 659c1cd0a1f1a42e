import { lineStart, startsLine } from '../shared/text.js'

// Each format has only some of these. A line that is wrongly taken for a comment fails the read-back check.
const COMMENT_LINE = /^[ \t]*(?:[#;]|\/\/)/
/** A comment that speaks of the file to a program. */
const DIRECTIVE = /^#(?:!|:schema| yaml-language-server:)/

/** Where the comment lines directly above the line at an offset start. None that starts before `floor` counts. */
export function commentsAbove(text: string, at: number, floor = 0): number {
  let start = lineStart(text, at)
  while (start > 0) {
    let above = lineStart(text, start - 1)
    const line = text.slice(above, start)
    const open = line.trimEnd().endsWith('*/') ? text.lastIndexOf('/*', start) : -1
    const isBlock = open >= 0 && startsLine(text, open) && text.indexOf('*/', open) >= above
    if (isBlock) above = lineStart(text, open)
    else if (!COMMENT_LINE.test(line) || DIRECTIVE.test(line)) break
    if (above < floor) break
    start = above
  }
  return start
}
