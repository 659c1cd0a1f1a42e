import type { Format, ParseContext } from '@varve/core'
import { type ConfigNode, fail, failLimit } from '@varve/tree'
import { firstDifference, writable } from './compare.js'
import { Document } from './document.js'
import { editText } from './edit.js'
import { type Reader, readBack } from './reading.js'
import type { Syntax } from './syntax.js'

/** A format that has an `edit` method, as every built-in format does. */
export type EditableFormat = Required<Format>

/** What a built-in format can be told about a text that is one value, not a file. */
export interface ValueParseContext extends ParseContext {
  /** A list or a scalar may be at the top. */
  readonly allowsAnyRoot?: boolean
}

function reader(syntax: Syntax, source: string, context?: ValueParseContext): Reader {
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

/** The smallest part of a tree that cannot be written, found by writing each part alone. */
function culprit(root: ConfigNode, fits: (root: ConfigNode) => boolean, path: string[] = []): string[] {
  const node = root.get(path)
  const alone = (key: string): ConfigNode => root.derive('map').set([...path, key], node?.child(key))
  const key = node?.kind === 'map' ? node.childKeys().find((each) => !fits(alone(each))) : undefined
  return key === undefined ? path : culprit(root, fits, [...path, key])
}

/** The depth limit for reading back our own text, which no configuration's limits apply to. */
const DEEPEST_WRITTEN = 1000

const PLAIN_PARSERS = /* @__PURE__ */ new WeakSet<Format['parse']>()

/** Returns whether a format's trees are new, within the limits, and need no work before their keys are bound. */
export function readsPlainTree({ parse }: Format): boolean {
  return PLAIN_PARSERS.has(parse)
}

/** Makes a `Format` that reads back all that it writes, and refuses what does not come back the same. */
export function defineFormat(syntax: Syntax): EditableFormat {
  const read = reader(syntax, syntax.name, { limits: { bytes: Infinity, depth: DEEPEST_WRITTEN, nodes: Infinity } })
  const write = (root: ConfigNode): string | undefined => {
    for (const text of syntax.write(root)) {
      const back = readBack(read, text)?.root
      if (back && !firstDifference(root, back, syntax)) return text
    }
    return undefined
  }
  const parse: Format['parse'] = (text, source, context) => reader(syntax, source, context)(text).root
  if (syntax.readsPlainTree) PLAIN_PARSERS.add(parse)
  return {
    name: syntax.name,
    parse,
    stringify(given) {
      if (given.kind !== 'map') fail('root_not_map', 'expected a map of keys at the top')
      const root = writable(given)
      const where = (): string => culprit(root, (part) => write(part) !== undefined).join('.')
      return write(root) ?? fail('unrepresentable', `${syntax.name} cannot hold this key or its value`, where())
    },
    edit: (text, edits, context) =>
      editText(syntax, reader(syntax, syntax.name, { limits: context?.limits }), text, edits),
  }
}
