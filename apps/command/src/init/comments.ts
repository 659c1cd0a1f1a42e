import type { ConfigNode } from '@varve/tree'
import type { SourceFile } from './source-file.js'

const COMMENT = /^\s*(?:#+|;+|\/\/+)\s*(.*?)\s*$/s
/** An entry that is commented out. Its value may be a secret. */
const DISABLED_ENTRY = /^(?:export\s+)?(?:([\w.-]+)\s*=|([A-Z][A-Z\d]*_\w+|[a-z][\w.-]*|"[^"]*"):(?:\s|$))/
const PEM_EDGE = /-----(?:BEGIN|END) /
/** A rule of dashes or the like, alone or around a title. */
const RULE = /(?<!\S)[-=*#~_/+─━═]{3,}|[-=*#~_─━═]{3,}$|\s#+$/g
const LONGEST_SUMMARY = 240

/** A line that is longer may have been wrapped in the middle of a sentence. */
const LONGEST_UNWRAPPED = 60

/** Joins lines, with a full stop after one that is a sentence without it. */
function joined(lines: readonly string[]): string {
  const isSentence = (line: string, next = ''): boolean =>
    line.length <= LONGEST_UNWRAPPED && /(?:^|\s)\(?\w+\)?$/.test(line) && /^[A-Z][a-z]/.test(next)
  return lines.map((line, index) => (isSentence(line, lines[index + 1]) ? `${line}.` : line)).join(' ')
}

/** The comments of one file, by the entries that they describe. */
export class Comments {
  readonly #lines: readonly string[]
  /** The value that starts first on each line, and those that go on there. Such a line is no comment. */
  readonly #firstOnLine = new Map<number, ConfigNode>()

  constructor({ lines, root }: SourceFile) {
    this.#lines = lines
    root.walk((node) => {
      if (!node.isLeaf() || !node.range) return
      const { start, end } = node.range
      // A block of text ends at the start of the next line.
      const last = end.column === 1 && end.line > start.line ? end.line - 1 : end.line
      for (let line = start.line; line <= last; line++)
        if (!this.#firstOnLine.has(line)) this.#firstOnLine.set(line, node)
    })
  }

  /** The comment lines directly above an entry. */
  above(name: string, node: ConfigNode): string[] {
    const own = node.range?.start.line ?? 0
    if (this.#firstOnLine.get(own) !== node) return []
    const texts: string[] = []
    for (let line = own - 1; line > 0 && !this.#firstOnLine.has(line); line--) {
      const text = COMMENT.exec(this.#lines[line - 1] ?? '')?.[1]
      if (text === undefined) break
      const disabled = DISABLED_ENTRY.exec(text)
      // Another value for this key may stand between it and its comment. What is above another key describes that one.
      if (disabled && (disabled[1] ?? disabled[2]) === name) continue
      // In a `.env` file, `default: 80` is a remark on this entry.
      if (disabled?.[2] && node.hints?.variable && /^[a-z]/.test(text)) continue
      if (disabled || PEM_EDGE.test(text)) break
      const plain = text.replace(RULE, '').trim()
      if (plain === text) texts.unshift(text)
      else if (texts.length > 0) break
      else if (plain) return [plain]
    }
    return texts.filter(Boolean)
  }

  /** The comment after an entry's value. */
  beside({ range }: ConfigNode): string[] {
    const rest = range && this.#lines[range.end.line - 1]?.slice(range.end.column - 1)
    return /^\s+#+\s+(\S.*?)\s*$/s.exec(rest ?? '')?.slice(1) ?? []
  }
}

/** A comment as a summary: all of it, or as many of its sentences as fit. */
export function summaryFrom(lines: readonly string[]): string {
  const comment = joined(lines)
  const letters = [...comment]
  if (letters.length <= LONGEST_SUMMARY) return comment
  const start = letters.slice(0, LONGEST_SUMMARY).join('')
  return /^.*[.!?](?=\s)/s.exec(start)?.[0] ?? `${start.replace(/\s+\S*$/, '')}…`
}
