import { fail, type KeyPath } from '@varve/tree'

function fits(pattern: string, name: string): boolean {
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern
}

/** The paths of a definition's `public` setting. */
export class PublicPaths {
  readonly patterns: readonly string[]
  readonly delimiter: string

  constructor(patterns: readonly string[], delimiter = '.') {
    const bad = patterns.find((pattern) => pattern === '' || pattern.slice(0, -1).includes('*'))
    if (bad !== undefined) {
      fail('invalid_public', `expected a path in public, with * only at its end, found ${JSON.stringify(bad)}`)
    }
    this.patterns = patterns
    this.delimiter = delimiter
  }

  /** The patterns that name a path, or a section above it. */
  covering(path: KeyPath): string[] {
    const names = path.map((_, depth) => path.slice(0, depth + 1).join(this.delimiter))
    return this.patterns.filter((pattern) => names.some((name) => fits(pattern, name)))
  }

  covers(path: KeyPath): boolean {
    return this.covering(path).length > 0
  }

  /** Returns whether the value at a path is public, or has a public part. */
  touches(path: KeyPath): boolean {
    return this.covers(path) || this.leadsInto(path)
  }

  /** Returns whether a pattern names something inside a section. */
  leadsInto(path: KeyPath): boolean {
    const start = path.join(this.delimiter) + this.delimiter
    return this.patterns.some((pattern) => pattern.startsWith(start))
  }
}
