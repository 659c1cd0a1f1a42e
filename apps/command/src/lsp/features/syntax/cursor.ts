import type { KeyPath } from '@varve/tree'
import type { Entry, Name, Span } from './syntax.js'

/** A position in a text, and the entries that have been found before it. */
export class Cursor {
  readonly text: string
  readonly entries: Entry[] = []
  readonly #unquote: typeof unquote
  at = 0

  constructor(text: string, unquoteName = unquote) {
    this.text = text
    this.#unquote = unquoteName
  }

  get isDone(): boolean {
    return this.at >= this.text.length
  }

  get column(): number {
    return this.at === 0 ? 0 : this.at - this.text.lastIndexOf('\n', this.at - 1) - 1
  }

  /** Whether a sticky pattern matches here. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    return pattern.test(this.text)
  }

  /** Moves past a match of a sticky pattern, if there is one. */
  take(pattern: RegExp): Span | undefined {
    if (!this.sees(pattern)) return undefined
    const start = this.at
    this.at = pattern.lastIndex
    return { start, end: this.at }
  }

  /** Like `take`, for a name that may be in quotes. */
  takeName(pattern: RegExp): Name | undefined {
    const span = this.take(pattern)
    if (!span) return undefined
    const { text, quote } = this.#unquote(this.slice(span))
    return { start: span.start, end: span.end, text, quote }
  }

  /** Takes the parts of a dotted key, or one name if there is no `joint`. */
  takeNames(pattern: RegExp, joint?: RegExp): Name[] {
    const names: Name[] = []
    for (let name = this.takeName(pattern); name; name = this.takeName(pattern)) {
      names.push(name)
      if (!joint || !this.take(joint)) break
    }
    return names
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end)
  }

  nextLine(): void {
    this.at = this.text.indexOf('\n', this.at) + 1 || this.text.length
  }

  /** Records an entry that ends here so far. */
  add(parent: KeyPath, names: readonly Name[], start: number, kind: Entry['kind'], isInline = false): Entry {
    const entry = { path: [...parent, ...names.map((name) => name.text)], names, start, end: this.at, kind, isInline }
    this.entries.push(entry)
    return entry
  }

  /** Takes a scalar as the value of an entry. */
  takeScalar(entry: Entry, pattern: RegExp): void {
    entry.scalar = this.take(pattern)
    entry.end = entry.scalar?.end ?? entry.end
  }
}

/** Removes the quotes from a text. The closing one may be missing. */
export function unquote(written: string): { text: string; quote: string } {
  const quote = /^["']/.exec(written)?.[0] ?? ''
  if (!quote) return { text: written, quote }
  const inner = written.slice(1, written.length > 1 && written.endsWith(quote) ? -1 : undefined)
  if (quote === "'") return { text: inner.replaceAll("''", "'"), quote }
  try {
    return { text: JSON.parse(`"${inner}"`), quote }
  } catch {
    return { text: inner, quote }
  }
}

/** Writes a name bare if it fits `bare` and no quote is asked for, and otherwise as a string. */
export function quoted(text: string, quote: string, bare?: RegExp): string {
  if (!quote && bare?.test(text)) return text
  return quote === "'" && !/['\\\p{Cc}]/u.test(text) ? `'${text}'` : JSON.stringify(text)
}

/** A sticky pattern that matches the first of some others. */
export function either(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map((pattern) => pattern.source).join('|'), 'y')
}

/** A string on one line. If a word follows its last quote, that quote opens the next string. */
export const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"(?![\w$])|'[^'\n]*(?:''[^'\n]*)*'(?![\w$])/y

/** The start of a string that has not been closed yet. */
export const OPEN_STRING = /["'][\w$.-]*/y
