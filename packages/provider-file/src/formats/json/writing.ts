import type { ConfigNode } from '@varve/tree'
import { addEntries, removeEntries } from '../editing/brackets.js'
import { linesAtEnd, replaceValue, spansUnder } from '../editing/lines.js'
import type { Attempts, Entry, Syntax, Target } from '../editing/syntax.js'
import { indentAt, indented, startsLine } from '../shared/text.js'

/** How keys and scalars are written. */
export interface Spelling {
  key(key: string): string
  scalar(value: unknown): string
}

/** What sets JSON and JSON5 apart. */
export interface Dialect extends Pick<Syntax, 'name' | 'read'> {
  /** Captures the indentation of the first entry that has some. */
  readonly firstIndent: RegExp
  /** The spelling at a place in a file, or for a new file. `old` is the value that is replaced. */
  spellingFor(target?: Target, old?: ConfigNode): Spelling
}

/** Writes a node; with no `unit` of indentation, on one line. */
function print(node: ConfigNode, unit: string, spelling: Spelling): string {
  if (!node.entries) return spelling.scalar(node.value)
  const [open, close] = node.isArray() ? '[]' : '{}'
  const items = [...node.entries].map((each) => entry(node, each, unit, spelling))
  return unit && items.length
    ? `${open}\n${indented(items.join(',\n'), unit)}\n${close}`
    : `${open}${items.join(', ')}${close}`
}

function entry(parent: ConfigNode, [key, node]: Entry, unit: string, spelling: Spelling): string {
  return (parent.isArray() ? '' : `${spelling.key(key)}: `) + print(node, unit, spelling)
}

/** The file's own step of indentation, or none inside a container that is on one line. */
function unitIn(dialect: Dialect, { doc: { text }, parent }: Target): string {
  return startsLine(text, parent.end - 1) ? (dialect.firstIndent.exec(text)?.[1] ?? '  ') : ''
}

function insertAll(dialect: Dialect, target: Target, entries: readonly Entry[]): Attempts {
  const { doc, root, parent } = target
  const spelling = dialect.spellingFor(target)
  const isBlank = !root.end
  if (isBlank || (root.end - root.start === '{}'.length && parent === root)) {
    const map = root.derive('map')
    for (const [key, value] of entries) map.setChild(key, value)
    const whole = print(map, '  ', spelling)
    return [[isBlank ? linesAtEnd(doc.text, whole) : [root.start, root.end, whole]]]
  }
  const unit = unitIn(dialect, target)
  const texts = entries.map((each) => entry(parent, each, unit, spelling))
  return addEntries(doc, parent, texts)
}

function removeAll({ doc, parent }: Target, nodes: readonly ConfigNode[]): Attempts {
  const spans = nodes.flatMap((node) => spansUnder(doc, node))
  return removeEntries(doc, parent, spans)
}

/** The syntax of a format that is laid out as JSON is. */
export function jsonLikeSyntax(dialect: Dialect): Syntax {
  return {
    name: dialect.name,
    readsPlainTree: true,
    read: dialect.read,
    write: (root) => [`${print(root, '  ', dialect.spellingFor())}\n`],
    replace(target, old, value) {
      const text = print(value, unitIn(dialect, target), dialect.spellingFor(target, old))
      return replaceValue(target.doc, old, [text.replaceAll('\n', `\n${indentAt(target.doc.text, old.start)}`)])
    },
    insert: (target, value) => insertAll(dialect, target, [[target.key, value]]),
    insertAll: (target, entries) => insertAll(dialect, target, entries),
    remove: (target, old) => removeAll(target, [old]),
    removeAll,
  }
}
