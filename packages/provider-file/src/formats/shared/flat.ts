import { type ConfigNode, type KeyPath, nest } from '@varve/tree'
import { leaves } from './compare.js'
import type { Document } from './document.js'
import { linesAfter, linesAtEnd, removeLines, spansUnder } from './lines.js'
import type { Syntax } from './syntax.js'

/** Builds the tree of a format that has one whole path on each line, where the last of a repeated key wins. */
export function nestLines(doc: Document, lines: Iterable<readonly [KeyPath, ConfigNode]>): ConfigNode {
  const entries = new Map<string, readonly [KeyPath, ConfigNode]>()
  for (const entry of lines) {
    const [path, node] = entry
    const name = path.join('.')
    const earlier = entries.get(name)
    if (earlier) doc.override(path, earlier[1], node)
    entries.set(name, entry)
  }
  return nest([...entries.values()], doc.from, doc.limits)
}

/** The writing and editing that such formats share, given how one line is written. */
export function flatSyntax(
  line: (path: KeyPath, node: ConfigNode) => string,
): Omit<Syntax, 'name' | 'read' | 'replace'> {
  const lines = (node: ConfigNode, path?: KeyPath): string[] => leaves(node, path).map((leaf) => line(...leaf))
  return {
    textual: true,
    flat: true,
    write: (root) => [
      lines(root)
        .map((each) => `${each}\n`)
        .join(''),
    ],
    insert({ doc, parent, path }, value) {
      const added = lines(value, path).join('\n')
      const last = spansUnder(doc, parent).reduce((most, [, end]) => Math.max(most, end), -1)
      const beside = path.length > 1 && last >= 0 ? [[linesAfter(doc.text, last, added)]] : []
      // A last line that ends in a backslash would swallow the new one, unless a blank line parts them.
      return [...beside, [linesAtEnd(doc.text, added)], [linesAtEnd(doc.text, added, true)]]
    },
    remove: removeLines,
  }
}
