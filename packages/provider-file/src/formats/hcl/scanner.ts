import type { Document } from '../shared/document.js'
import { lineEnd, matchAt, skip, unicodePattern } from '../shared/text.js'

export const identifierPattern = /* @__PURE__ */ unicodePattern('[\\p{ID_Start}_][\\p{ID_Continue}-]*', 'y')
const PLAIN = /[^"\\\n$%]*/y
const ESCAPE =
  /\\(?:([abfnrtv"\\])|(?:x([0-7][\da-fA-F])|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4}))|([01][0-7]{2}))/y
const heredocPattern = /* @__PURE__ */ unicodePattern('<<(-?)([\\p{ID_Continue}][\\p{ID_Continue}-]*)\\n', 'y')
const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }
/** A run of an expression in which no string, comment, bracket or further item starts. */
const OPERANDS = /[^"#/<,()[\]{} \t\n]+/y
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' }
/** What one line of a heredoc takes on the heap while the lines are gathered. */
const HEREDOC_LINE_BYTES = 100

/** Steps through HCL's white space, comments and strings. */
export class Scanner {
  readonly doc: Document
  /** Expressions are kept as they are written, not refused. */
  readonly keepsExpressions: boolean
  at = 0
  #nesting = 0

  constructor(doc: Document, keepsExpressions: boolean) {
    this.doc = doc
    this.keepsExpressions = keepsExpressions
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
      "expressions, references and function calls are not supported; write a literal value, or set the option expressions to 'text'",
      at,
      'unsupported',
    )
  }

  /** Moves past an expression, which a line's end, a comma or the bracket around it ends. */
  skipExpression(): void {
    let end = this.at
    while (!['', '\n', ',', ')', ']', '}'].includes(this.peek())) {
      this.#skipTerm()
      end = this.at
    }
    this.at = end
  }

  quoted(): string {
    const { doc } = this
    const start = this.at++
    let result = ''
    for (;;) {
      result += this.take(PLAIN)?.[0]
      const next = doc.text[this.at] ?? '\n'
      if (next === '\n') doc.syntax('this string is never closed', start)
      if (next === '"') {
        this.at++
        return result
      }
      result = doc.join(result, next === '\\' ? this.#escape() : this.#sign(next), this.at)
    }
  }

  #escape(): string {
    const [, letter, byte, short, long, octal] =
      this.take(ESCAPE) ?? this.doc.syntax('unknown escape; write a backslash as two', this.at)
    if (letter) return ESCAPES[letter] ?? letter
    return String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(`${byte ?? short ?? long}`, 16))
  }

  /** Reads a `$` or `%` in a string, and the template that it may start. */
  #sign(sign: string): string {
    const { text } = this.doc
    const start = this.at
    if (text.startsWith(`${sign}${sign}{`, start)) {
      this.at += 3
      return this.keepsExpressions ? `${sign}${sign}{` : `${sign}{`
    }
    this.at++
    if (text[this.at] !== '{') return sign
    if (!this.keepsExpressions) this.unsupported(start)
    this.#skipTerm()
    return text.slice(start, this.at)
  }

  /** Moves past a string, a pair of brackets with all between them, or a run of anything else. */
  #skipTerm(): void {
    const { doc } = this
    const start = this.at
    const first = doc.text[start] as string
    const close = CLOSERS[first]
    if (first === '"') this.quoted()
    else if (matchAt(heredocPattern(), doc.text, start)) this.heredoc()
    else if (close) {
      doc.checkDepth(++this.#nesting, start)
      this.at++
      for (let next = this.peek(true); next !== close; next = this.peek(true)) {
        if (['', ')', ']', '}'].includes(next)) doc.syntax(`this bracket is never closed by ${close}`, start)
        this.#skipTerm()
      }
      this.at++
      this.#nesting--
    } else if (!this.take(OPERANDS)) this.at++
  }

  heredoc(): string {
    const { text } = this.doc
    const start = this.at
    const [, flush, marker] =
      this.take(heredocPattern()) ?? this.doc.syntax('expected a marker and a new line after <<', start)
    const lines: string[] = []
    for (;;) {
      if (this.at >= text.length) this.doc.syntax('this heredoc is never closed', start)
      const line = text.slice(this.at, lineEnd(text, this.at))
      if (line.trim() === marker) {
        this.at += line.length
        break
      }
      this.doc.reserve(HEREDOC_LINE_BYTES, this.at)
      lines.push(this.keepsExpressions ? line : this.#literalLine(line))
      this.at += line.length + 1
    }
    const indent = flush
      ? lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity)
      : 0
    return lines.map((line) => `${line.trim() ? line.slice(indent) : line}\n`).join('')
  }

  #literalLine(line: string): string {
    const template = line.search(/(?<!\$)\$\{|(?<!%)%\{/)
    if (template >= 0) this.unsupported(this.at + template)
    return line.includes('{') ? line.split('$${').join('${').split('%%{').join('%{') : line
  }
}
