import { type ConfigNode, type KeyPath, nest } from '@varve/tree'
import type { Document } from './document.js'

/** Builds the tree of a format that has one whole path on each line, where the last of a repeated key wins. */
export function nestLines(doc: Document, lines: Iterable<readonly [KeyPath, ConfigNode]>): ConfigNode {
  const entries = new Map<string, readonly [KeyPath, ConfigNode]>()
  for (const entry of lines) {
    const [path, node] = entry
    doc.reservePath(path, node.start)
    const name = path.join('.')
    const earlier = entries.get(name)
    if (earlier) doc.override(path, earlier[1], node)
    entries.set(name, entry)
  }
  return nest([...entries.values()], doc.from, doc.limits)
}
