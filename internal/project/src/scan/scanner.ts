import { createReadStream, statSync } from 'node:fs'
import { ConfigError, createIssue, type Issue, REDACTED } from '@varve/tree'
import { Matcher } from './matcher.js'
import { type Leak, Search, WINDOW } from './search.js'
import type { Secret } from './secrets.js'
import { type Chunks, unpacked, unpackedSync } from './unpack.js'

async function* chunksOf(path: string): Chunks {
  const stats = statSync(path)
  // Opening a named pipe would block until it has a writer.
  if (!stats.isFile()) throw Object.assign(new Error(), { code: 'not a regular file' })
  yield* createReadStream(path, { highWaterMark: Math.min(WINDOW, Math.max(stats.size, 4096)) })
}

/** Looks for secrets in files, and in their names. A leak in a name is given at the start of the file. */
export class Scanner {
  readonly #matcher: Matcher

  constructor(secrets: readonly Secret[]) {
    this.#matcher = new Matcher(secrets)
  }

  inText(text: string | Uint8Array, file: string): Leak[] {
    const search = new Search(this.#matcher, this.shown(file))
    try {
      search.add(typeof text === 'string' ? Buffer.from(text) : unpackedSync(text, file))
    } catch (error) {
      throw this.unreadable(file, error)
    }
    return [...this.inName(file), ...search.end()]
  }

  /** Throws if the file cannot be read to its end. */
  inFile(path: string, shownAs: string): Promise<Leak[]> {
    return this.inChunks(chunksOf(path), shownAs)
  }

  async inChunks(chunks: Chunks, file: string): Promise<Leak[]> {
    const search = new Search(this.#matcher, this.shown(file))
    try {
      for await (const chunk of unpacked(chunks, file)) search.add(chunk)
    } catch (error) {
      throw error instanceof ConfigError ? error : this.unreadable(file, error)
    }
    return [...this.inName(file), ...search.end()]
  }

  inName(file: string): Leak[] {
    const keys = new Set(this.#matcher.matchesIn(Buffer.from(file)).map(({ key }) => key))
    return [...keys].map((key) => ({ file: this.shown(file), line: 1, column: 1, key }))
  }

  /** A name without the secrets in it. */
  shown(name: string): string {
    const bytes = Buffer.from(name)
    let shown = ''
    let done = 0
    for (const { start, end } of this.#matcher.matchesIn(bytes, true)) {
      if (start >= done) shown += bytes.toString('utf8', done, start) + REDACTED
      done = Math.max(done, end)
    }
    return shown + bytes.toString('utf8', done)
  }

  /** The system's own message stays out, since it has the path. */
  unreadable(file: string, error: unknown): ConfigError {
    const { code = 'unknown error' } = error as NodeJS.ErrnoException
    const kind = code === 'ENOENT' ? 'file_not_found' : 'file_unreadable'
    return new ConfigError([createIssue(kind, `cannot scan ${this.shown(file)} (${code})`)])
  }
}

export function issueFor({ file, line, column, key }: Leak): Issue {
  const start = { line, column }
  const where = file.includes(REDACTED) ? 'this file or its name' : 'this file'
  const origin = { provider: 'scan', source: file, range: { start, end: start } }
  return createIssue('secret_leaked', `this secret is in ${where}`, key, origin)
}
