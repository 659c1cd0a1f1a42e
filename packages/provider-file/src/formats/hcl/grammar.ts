// The reader only finds where an expression ends. What a save writes is checked here, against the grammar of HCL 2.

import { matchAt, skip, unicodePattern } from '../shared/text.js'
import { identifierPattern } from './scanner.js'

const SPACE = /(?:[ \t]+|\/\*.*?\*\/|(?:#|\/\/)[^\n]*)*/sy
const SPACE_AND_LINES = /(?:[ \t\n]+|\/\*.*?\*\/|(?:#|\/\/)[^\n]*)*/sy
const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?!\.[\d.eE])/y
/** `a.0` is an older way to write `a[0]`, and two in a row are read as a fraction. */
const OLD_INDEX = /\d+(?!\d|\.[\d.eE])/y
const UNARY = /[-!]/y
const BINARY = /[=!<>]=|&&|\|\||[-+*/%<>]/y
const ESCAPE = /\\(?:[nrt"\\]|(?:u|U0000)(?![dD][89a-fA-F])[\da-fA-F]{4}|U00(?:0[1-9a-fA-F]|10)[\da-fA-F]{4})/y
const QUOTED_TEXT = /\$\$\{|%%\{|[^"\\\r\n$%]+|[$%](?!\{)/y
const HEREDOC_TEXT = /\$\$\{|%%\{|[^$%]+|[$%](?!\{)/y
const heredocPattern = /* @__PURE__ */ unicodePattern(
  '<<-?([\\p{ID_Start}_][\\p{ID_Continue}-]*)\\n((?:[^\\n]*\\n)*?)[ \\t]*\\1[ \\t]*(?=\\n|$)',
  'y',
)
/** Deeper than anything that a person writes, and well within the stack. */
const DEEPEST = 200

/** Each method moves past one part of the grammar, and returns whether that part was there and valid. */
class Recogniser {
  readonly #text: string
  #at = 0
  #depth: number
  /** A line's end is only white space, as it is in brackets but not in braces. */
  #spansLines = false

  constructor(text: string, depth = 0) {
    this.#text = text
    this.#depth = depth
  }

  isAtEnd(): boolean {
    return this.#at === this.#text.length
  }

  expression(): boolean {
    if (++this.#depth > DEEPEST) return false
    do {
      if (!this.#operand()) return false
    } while (this.#take(BINARY))
    const isValid = !this.#take('?') || (this.expression() && this.#take(':') && this.expression())
    this.#depth--
    return isValid
  }

  /** Takes a token that starts right here. */
  #takeHere(token: string | RegExp): boolean {
    const isWritten = typeof token === 'string' && this.#text.startsWith(token, this.#at)
    const found = typeof token === 'string' ? isWritten && token : matchAt(token, this.#text, this.#at)?.[0]
    if (found) this.#at += found.length
    return Boolean(found)
  }

  #skipSpace(pastLines = this.#spansLines): void {
    this.#at = skip(pastLines ? SPACE_AND_LINES : SPACE, this.#text, this.#at)
  }

  #take(token: string | RegExp): boolean {
    this.#skipSpace()
    return this.#takeHere(token)
  }

  #name(): boolean {
    return this.#take(identifierPattern())
  }

  #keyword(word: string): boolean {
    this.#skipSpace()
    return matchAt(identifierPattern(), this.#text, this.#at)?.[0] === word && this.#takeHere(word)
  }

  #inside(spansLines: boolean, read: () => boolean): boolean {
    const outer = this.#spansLines
    this.#spansLines = spansLines
    const isValid = read()
    this.#spansLines = outer
    return isValid
  }

  #operand(): boolean {
    while (this.#take(UNARY));
    if (!this.#term()) return false
    // A `.*` reaches to the next bracket, and cannot hold another.
    let isInSplat = false
    for (;;) {
      if (this.#take(/\.(?!\.\.)/y)) {
        if (this.#name() || this.#take(OLD_INDEX)) continue
        if (isInSplat || !this.#take('*')) return false
        isInSplat = true
      } else if (this.#take('[')) {
        isInSplat = false
        if (!this.#inside(true, () => (this.#takeHere('*') || this.expression()) && this.#take(']'))) return false
      } else return true
    }
  }

  #term(): boolean {
    if (this.#take('(')) return this.#inside(true, () => this.expression() && this.#take(')'))
    if (this.#take('[')) return this.#inside(true, () => (this.#keyword('for') ? this.#forList() : this.#items(']')))
    if (this.#take('{')) return this.#inside(true, () => (this.#keyword('for') ? this.#forObject() : this.#pairs()))
    if (this.#take('"')) return this.#template(true) && this.#takeHere('"')
    if (!this.#name()) return this.#take(NUMBER) || this.#heredoc()
    let hasNamespace = false
    while (this.#take('::')) {
      if (!this.#name()) return false
      hasNamespace = true
    }
    return this.#take('(') ? this.#inside(true, () => this.#items(')')) : !hasNamespace
  }

  /** The items of a list, or the arguments of a call, of which the last may be spread. */
  #items(close: ']' | ')'): boolean {
    while (!this.#take(close)) {
      if (!this.expression()) return false
      if ((close === ')' && this.#take('...')) || !this.#take(',')) return this.#take(close)
    }
    return true
  }

  #pairs(): boolean {
    this.#spansLines = false
    for (;;) {
      this.#skipSpace(true)
      if (this.#take('}')) return true
      if (!(this.expression() && this.#take(/[=:]/y) && this.expression())) return false
      if (!this.#take(/[,\n]/y)) return this.#take('}')
    }
  }

  /** What follows `for`, as in `key, value in map`. */
  #loop(): boolean {
    return this.#name() && (!this.#take(',') || this.#name()) && this.#keyword('in') && this.expression()
  }

  #filter(): boolean {
    return !this.#keyword('if') || this.expression()
  }

  #forList(): boolean {
    return this.#loop() && this.#take(':') && this.expression() && this.#filter() && this.#take(']')
  }

  #forObject(): boolean {
    if (!(this.#loop() && this.#take(':') && this.expression() && this.#take('=>') && this.expression())) return false
    this.#take('...')
    return this.#filter() && this.#take('}')
  }

  #heredoc(): boolean {
    const [whole, , lines = ''] = matchAt(heredocPattern(), this.#text, this.#at) ?? []
    if (!whole) return false
    this.#at += whole.length
    const body = new Recogniser(lines, this.#depth)
    return body.#template(false) && body.isAtEnd()
  }

  /** Text with `${…}` and `%{…}` in it. */
  #template(isQuoted: boolean): boolean {
    const open: string[] = []
    for (;;) {
      if (this.#takeHere(isQuoted ? QUOTED_TEXT : HEREDOC_TEXT) || this.#takeHere(ESCAPE)) continue
      const isDirective = this.#takeHere(/%\{~?/y)
      if (!isDirective && !this.#takeHere(/\$\{~?/y)) return open.length === 0
      const read = (): boolean => (isDirective ? this.#directive(open) : this.expression()) && this.#take(/~?\}/y)
      if (!this.#inside(true, read)) return false
    }
  }

  /** `open` holds the directives that have not ended yet. */
  #directive(open: string[]): boolean {
    const word = ['if', 'else', 'endif', 'for', 'endfor'].find((each) => this.#keyword(each))
    if (word === 'endif') return ['if', 'else'].includes(open.pop() ?? '')
    if (word === 'endfor') return open.pop() === 'for'
    if (!word || (word === 'else' && open.pop() !== 'if')) return false
    open.push(word)
    return word === 'else' || (word === 'if' ? this.expression() : this.#loop())
  }
}

/** Returns whether HCL's own parser takes a text as one expression. A string in its quotes is one. */
export function isValidExpression(text: string): boolean {
  const recogniser = new Recogniser(text)
  return recogniser.expression() && recogniser.isAtEnd()
}
