import type { ConfigNode, KeyPath } from '@varve/tree'
import { leaves } from './compare.js'
import { beforeValue, linesAfter, linesAtEnd, removeLines } from './lines.js'
import type { Attempts, Entry, Splice, Syntax, Target } from './syntax.js'

/** The last line that starts with each prefix of a name. The empty prefix has the last line of all. */
function lastLines(lines: ConfigNode): Map<string, ConfigNode> {
  const last = new Map<string, ConfigNode>()
  for (const [name, node] of lines.entries ?? []) {
    const path = name.split('.')
    for (let depth = 0; depth <= path.length; depth++) {
      const prefix = path.slice(0, depth).join('.')
      if (node.end >= (last.get(prefix)?.end ?? 0)) last.set(prefix, node)
    }
  }
  return last
}

/** Writes one line, or gives undefined if the format cannot. `model` is the text before the value on a line nearby. */
export type LineWriter = (path: KeyPath, node: ConfigNode, model: string) => string | undefined

/** The writing and editing that formats with one whole path on each line share, given how one line is written. */
export function flatSyntax(line: LineWriter): Omit<Syntax, 'name' | 'read' | 'replace'> {
  const insertAll = ({ doc, root }: Target, entries: readonly Entry[]): Attempts => {
    const { text } = doc
    const last = lastLines(root)
    const beside: Splice[] = []
    const atEnd: string[] = []
    const all: string[] = []
    for (const [name, node] of entries) {
      const path = name.split('.')
      const relative = path.map((_, depth) => last.get(path.slice(0, depth + 1).join('.'))).findLast(Boolean)
      const added = node.entries ? undefined : line(path, node, beforeValue(doc, relative ?? last.get('')))
      if (added === undefined) return []
      all.push(added)
      if (relative) beside.push(linesAfter(text, relative.end, added))
      else atEnd.push(added)
    }
    if (atEnd.length > 0) beside.push(linesAtEnd(text, atEnd.join('\n')))
    // A last line that ends in a backslash would swallow the new one, unless a blank line separates them.
    return [beside, [linesAtEnd(text, all.join('\n'))], [linesAtEnd(text, all.join('\n'), true)]]
  }

  return {
    textual: true,
    flat: true,
    write(root) {
      const lines = leaves(root).map(([path, node]) => line(path, node, ''))
      return lines.includes(undefined) ? [] : [lines.map((each) => `${each}\n`).join('')]
    },
    insert: (target, value) => insertAll(target, [[target.key, value]]),
    insertAll,
    remove: removeLines,
  }
}
