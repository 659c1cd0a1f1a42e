/** A place in a text. */
export interface Position {
  /** The line, counted from 1. */
  readonly line: number
  /** The column, counted from 1 in UTF-16 code units, as editors do. */
  readonly column: number
}

/** The span of a value, from its first character to just past its last. */
export interface Range {
  /** The position of the first character. */
  readonly start: Position
  /** The position just past the last character. */
  readonly end: Position
}

/** Where a value came from. */
export interface Origin {
  /** The provider's name, or `defaults`, `set` or `schema` for a value that no provider supplied. */
  readonly provider: string
  /** The file's path, the variable, the flag or the remote key. */
  readonly source: string
  /** The source's version, if it has one, such as an etcd revision. */
  readonly revision?: string
  /** The lines and columns in the source's text, if it has them. */
  readonly range?: Range
}

/** What all the nodes read from one place share. */
export interface Source {
  /** The file's path, the variable, the flag or the remote key. */
  readonly name?: string
  /** The source's version, if it has one. */
  readonly revision?: string
  /** For a file: its absolute path, which a relative path in it starts from. */
  readonly path?: string
  /** The provider's name, which Varve fills in when the layer is loaded. */
  readonly provider?: string
  /** Turns a node's offset into a line and column. */
  readonly locate?: (offset: number) => Position
}

/** Creates the source for a parsed text, whose lines are counted only when a position is asked for. */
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

/** Formats an origin as `app.yaml:3:9`, `APP__PORT` or `app/port@42`. */
export function formatOrigin({ source, revision, range }: Origin): string {
  const version = revision ? `@${revision}` : ''
  const position = range ? `:${range.start.line}:${range.start.column}` : ''
  return source + version + position
}
