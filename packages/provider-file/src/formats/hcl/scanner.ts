import type { Document } from '../shared/document.js'
import { lineEnd, matchAt, skip } from '../shared/text.js'

export const IDENTIFIER = /[\p{ID_Start}_][\p{ID_Continue}-]*/uy
const PLAIN = /[^"\\\n$%]*/y
const ESCAPE = /\\(?:([nrt"\\])|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4}))/y
const HEREDOC = /<<(-?)([\p{ID_Start}_][\p{ID_Continue}-]*)\n/uy
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }

/** Steps through HCL's white space, comments and strings. */
export class Scanner {
  readonly doc: Document
  at = 0

  constructor(doc: Document) {
    this.doc = doc
  }

  /** Moves to the next character that means something, and gives it. A line's end means something unless `pastLines`. */
  peek(pastLines?: boolean): string {
    const { text } = this.doc
    for (;;) {
      this.at = skip(pastLines ? /[ \t\n]*/y : /[ \t]*/y, text, this.at)
      if (text[this.at] === '#' || text.startsWith('//', this.at)) this.at = lineEnd(text, this.at)
      else if (text.startsWith('/*', this.at)) {
        const end = text.indexOf('*/', this.at + 2)
        this.at = end < 0 ? this.doc.syntax('this comment is never closed', this.at) : end + 2
      } else return text[this.at] ?? ''
    }
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = matchAt(pattern, this.doc.text, this.at)
    this.at += match?.[0].length ?? 0
    return match
  }

  unsupported(at: number): never {
    return this.doc.syntax(
      'expressions, references and function calls are not supported; write a literal value',
      at,
      'unsupported',
    )
  }

  quoted(): string {
    const { text } = this.doc
    const start = this.at++
    let result = ''
    for (;;) {
      result += this.take(PLAIN)?.[0]
      const next = text[this.at] ?? '\n'
      if (next === '\n') this.doc.syntax('this string is never closed', start)
      if (next === '\\') {
        const [, letter, short, long] =
          this.take(ESCAPE) ?? this.doc.syntax('unknown escape; write a backslash as two', this.at)
        result += letter ? (ESCAPES[letter] ?? letter) : String.fromCodePoint(Number.parseInt(`${short ?? long}`, 16))
      } else if (text.startsWith(`${next}${next}{`, this.at) && next !== '"') {
        result += `${next}{`
        this.at += 3
      } else {
        this.at++
        if (next === '"') return result
        if (text[this.at] === '{') this.unsupported(this.at - 1)
        result += next
      }
    }
  }

  heredoc(): string {
    const { text } = this.doc
    const start = this.at
    const [, flush, marker] = this.take(HEREDOC) ?? this.doc.syntax('expected a marker and a new line after <<', start)
    const lines: string[] = []
    for (;;) {
      if (this.at >= text.length) this.doc.syntax('this heredoc is never closed', start)
      const line = text.slice(this.at, lineEnd(text, this.at))
      if (line.trim() === marker) {
        this.at += line.length
        break
      }
      const template = line.search(/(?<!\$)\$\{|(?<!%)%\{/)
      if (template >= 0) this.unsupported(this.at + template)
      lines.push(line.replace(/([$%])\1\{/g, '$1{'))
      this.at += line.length + 1
    }
    const indent = flush
      ? lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity)
      : 0
    return lines.map((line) => `${line.trim() ? line.slice(indent) : line}\n`).join('')
  }
}
