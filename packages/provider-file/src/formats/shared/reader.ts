import type { Format, ParseContext } from '@varve/core'
import { type ConfigNode, fail, failLimit } from '@varve/tree'
import { Document } from './document.js'

/** The part of a format that loading needs. */
export type ReadingFormat = Pick<Format, 'name' | 'parse'>

/** What one format adds to the shared reading. */
export interface ReadingSyntax {
  readonly name: string
  /** A carriage return alone does not end a line. */
  readonly strictLineEnds?: boolean
  /** Returns whether every carriage return in this text is data, and no line end. */
  keepsCarriageReturns?(text: string): boolean
  /** `read` makes each node through the document, at its full path, and marks none as a name or secret. */
  readonly readsPlainTree?: boolean
  read(doc: Document): ConfigNode
}

/** Parses a text; with `editing`, the document keeps marks. */
export type Reader = (text: string, editing?: boolean) => { doc: Document; root: ConfigNode }

/** What a built-in format can be told about a text that is one value, not a file. */
export interface ValueParseContext extends ParseContext {
  /** A list or a scalar may be at the top. */
  readonly allowsAnyRoot?: boolean
}

export function reader(syntax: ReadingSyntax, source: string, context?: ValueParseContext): Reader {
  return (text, editing) => {
    const whole = text.replace(/^\uFEFF/, '')
    // A global `replace` holds some 32 bytes for each match, which millions of line ends would not fit in.
    const unix = whole.split('\r\n').join('\n')
    const lines = syntax.strictLineEnds ? unix : unix.split('\r').join('\n')
    const doc = new Document(syntax.keepsCarriageReturns?.(text) ? whole : lines, source, context, editing)
    let root: ConfigNode
    try {
      root = syntax.read(doc)
    } catch (error) {
      // A library that recurses can run out of stack before our own count of levels is reached.
      if (error instanceof RangeError && /stack/.test(error.message)) failLimit('depth', doc.limits, doc.origin(0))
      throw error
    }
    if (root.kind !== 'map' && !context?.allowsAnyRoot)
      fail('root_not_map', 'expected a map of keys at the top', '', root.origin)
    return { doc, root }
  }
}

const PLAIN_PARSERS = /* @__PURE__ */ new WeakSet<Format['parse']>()

/** Returns whether a format's trees are new, within the limits, and need no work before their keys are bound. */
export function readsPlainTree({ parse }: ReadingFormat): boolean {
  return PLAIN_PARSERS.has(parse)
}

/** Makes a format that only parses. */
export function readingFormat(syntax: ReadingSyntax): ReadingFormat {
  const parse: Format['parse'] = (text, source, context) => reader(syntax, source, context)(text).root
  if (syntax.readsPlainTree) PLAIN_PARSERS.add(parse)
  return { name: syntax.name, parse }
}
