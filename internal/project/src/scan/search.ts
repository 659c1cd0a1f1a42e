import type { Matcher } from './matcher.js'

/** Where a secret was found. It never holds the secret. */
export interface Leak {
  readonly file: string
  readonly line: number
  readonly column: number
  readonly key: string
}

/** How many bytes are searched at a time. */
export const WINDOW: number = 2 ** 19
/** More than the longest spelling of a piece, so that one which straddles two windows is whole in the first. */
const OVERLAP = 2 ** 15
/** For one key in one file. */
const MOST_LINES = 5
const NEWLINE = 10

/** The search of one file, whose bytes come in chunks. */
export class Search {
  readonly #matcher: Matcher
  readonly #file: string
  readonly #leaks: Leak[] = []
  #pending: Buffer = Buffer.alloc(0)
  /** The place of the first pending byte. */
  #line = 1
  #column = 1

  constructor(matcher: Matcher, file: string) {
    this.#matcher = matcher
    this.#file = file
  }

  add(chunk: Uint8Array): void {
    this.#pending = Buffer.concat([this.#pending, chunk])
    while (this.#pending.length >= WINDOW + OVERLAP) {
      let length = WINDOW
      // A character of UTF-8 stays whole, for the count of columns.
      while (length > WINDOW - 3 && (this.#pending[length] as number) >> 6 === 2) length--
      this.#take(length)
    }
  }

  end(): Leak[] {
    this.#take(this.#pending.length)
    return this.#leaks
  }

  #take(length: number): void {
    const bytes = this.#pending.subarray(0, length + OVERLAP)
    let done = 0
    for (const { key, start } of this.#matcher.matchesIn(bytes)) {
      if (start >= length) break
      this.#pass(bytes.subarray(done, start))
      done = start
      const earlier = this.#leaks.filter((leak) => leak.key === key)
      if (earlier.length < MOST_LINES && earlier.at(-1)?.line !== this.#line)
        this.#leaks.push({ file: this.#file, line: this.#line, column: this.#column, key })
    }
    this.#pass(bytes.subarray(done, length))
    this.#pending = this.#pending.subarray(length)
  }

  #pass(bytes: Buffer): void {
    let start = 0
    for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE, start)) {
      start = end + 1
      this.#line++
      this.#column = 1
    }
    this.#column += bytes.toString('utf8', start).length
  }
}
