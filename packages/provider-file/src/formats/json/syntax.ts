import type { ConfigNode } from '@varve/tree'
import { addEntry, removeEntries } from '../shared/brackets.js'
import { linesAtEnd, replaceValue, spansUnder } from '../shared/lines.js'
import type { Syntax, Target } from '../shared/syntax.js'
import { indentAt, indented, startsLine } from '../shared/text.js'
import { readJson } from './read.js'

/** Writes a node; with no `unit` of indentation, on one line. */
function print(node: ConfigNode, unit: string): string {
  if (!node.entries) return typeof node.value === 'bigint' ? `${node.value}` : JSON.stringify(node.value)
  const [open, close] = node.isArray() ? '[]' : '{}'
  const items = [...node.entries].map(([key, child]) => entry(node, key, child, unit))
  return unit && items.length
    ? `${open}\n${indented(items.join(',\n'), unit)}\n${close}`
    : `${open}${items.join(', ')}${close}`
}

function entry(parent: ConfigNode, key: string, node: ConfigNode, unit: string): string {
  return (parent.isArray() ? '' : `${JSON.stringify(key)}: `) + print(node, unit)
}

/** The file's own step of indentation, or none inside a container that is on one line. */
function unitIn({ doc: { text }, parent }: Target): string {
  return startsLine(text, parent.end - 1) ? (/\n([ \t]+)"/.exec(text)?.[1] ?? '  ') : ''
}

export const jsonSyntax: Syntax = {
  name: 'json',
  read: readJson,
  write: (root) => [`${print(root, '  ')}\n`],
  replace: (target, old, value) =>
    replaceValue(target.doc, old, [
      print(value, unitIn(target)).replaceAll('\n', `\n${indentAt(target.doc.text, old.start)}`),
    ]),
  insert(target, value) {
    const { doc, root, parent, key } = target
    if (root.entries?.size) return addEntry(doc, parent, entry(parent, key, value, unitIn(target)))
    const whole = print(root.derive('map').setChild(key, value), '  ')
    if (!root.end) return [[linesAtEnd(doc.text, whole)]]
    return doc.text.slice(root.start, root.end) === '{}'
      ? [[[root.start, root.end, whole]]]
      : addEntry(doc, root, entry(root, key, value, unitIn(target)))
  },
  remove: ({ doc, parent }, old) => removeEntries(doc, parent, spansUnder(doc, old)),
}
