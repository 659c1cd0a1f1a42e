import { ConfigError, createIssue, type Issue } from '@varve/tree'
import type { Scanner } from './scanner.js'
import type { Leak } from './search.js'
import type { Chunks } from './unpack.js'

const ARCHIVE = /\.(zip|jar|7z|xz|bz2|zst)$/i

/** What a scan of many files came to. */
export class Survey {
  readonly scanner: Scanner
  readonly leaks: Leak[] = []
  readonly errors: Issue[] = []
  readonly warnings: Issue[] = []
  /** How many were read. */
  files = 0

  constructor(scanner: Scanner) {
    this.scanner = scanner
  }

  /** `content` is a path, or the bytes. */
  async read(content: string | Chunks, file: string): Promise<void> {
    const { scanner } = this
    try {
      this.leaks.push(
        ...(await (typeof content === 'string' ? scanner.inFile(content, file) : scanner.inChunks(content, file))),
      )
      this.files++
      if (ARCHIVE.test(file)) this.warn(file, 'is an archive, and was not unpacked')
    } catch (error) {
      this.refuse(file, error)
    }
  }

  refuse(file: string, error: unknown): void {
    this.errors.push(...(error instanceof ConfigError ? error : this.scanner.unreadable(file, error)).issues)
  }

  warn(file: string, reason: string): void {
    this.warnings.push(createIssue('scan_incomplete', `${this.scanner.shown(file)} ${reason}`))
  }
}
