import type { Format } from '@varve/core'
import { type ConfigNode, fail } from '@varve/tree'
import { reader, readingFormat } from '../shared/reader.js'
import { firstDifference, writable } from './compare.js'
import { editText } from './edit.js'
import { readBack } from './reading.js'
import type { Syntax } from './syntax.js'

/** A format that has an `edit` method, as every built-in format does. */
export type EditableFormat = Required<Format>

/** The smallest part of a tree that cannot be written, found by writing each part alone. */
function culprit(root: ConfigNode, fits: (root: ConfigNode) => boolean, path: string[] = []): string[] {
  const node = root.get(path)
  const alone = (key: string): ConfigNode => root.derive('map').set([...path, key], node?.child(key))
  const key = node?.kind === 'map' ? node.childKeys().find((each) => !fits(alone(each))) : undefined
  return key === undefined ? path : culprit(root, fits, [...path, key])
}

/** The depth limit for reading back our own text, which no configuration's limits apply to. */
const DEEPEST_WRITTEN = 1000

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
  return {
    ...readingFormat(syntax),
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
