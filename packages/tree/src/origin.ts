/** A place in a text. Both count from 1; a column counts UTF-16 code units, as editors do. */
export interface Position {
  readonly line: number
  readonly column: number
}

/** The span of a value, from its first character to just past its last. */
export interface Range {
  readonly start: Position
  readonly end: Position
}

/** Where a value came from. */
export interface Origin {
  readonly provider: string
  /** The file's path, the variable, the flag or the remote key. */
  readonly source: string
  readonly revision?: string
  readonly range?: Range
}

/** What all the nodes read from one place share. */
export interface Source {
  readonly name?: string
  readonly revision?: string
  /** For a file: its absolute path, which a relative path in it starts from. */
  readonly path?: string
  /** Filled in by the kernel. */
  readonly provider?: string
  /** Turns a node's offset into a line and column. */
  readonly locate?: (offset: number) => Position
}

/** Describes a parsed text, and counts its lines only when a position is asked for. */
export function textSource(name: string, text: string): Source {
  let starts: number[] | undefined
  const locate = (offset: number): Position => {
    starts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)]
    let low = 0
    let high = starts.length
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2)
      if ((starts[middle] as number) <= offset) low = middle
      else high = middle
    }
    return { line: low + 1, column: offset - (starts[low] as number) + 1 }
  }
  return { name, locate }
}

/** Writes an origin as `app.yaml:3:9`, `APP__PORT` or `app/port@42`. */
export function formatOrigin({ source, revision, range }: Origin): string {
  const version = revision ? `@${revision}` : ''
  const position = range ? `:${range.start.line}:${range.start.column}` : ''
  return source + version + position
}
