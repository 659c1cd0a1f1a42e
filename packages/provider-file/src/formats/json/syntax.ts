import type { ConfigNode } from '@varve/tree'
import { addEntries, removeEntries } from '../shared/brackets.js'
import { linesAtEnd, replaceValue, spansUnder } from '../shared/lines.js'
import type { Attempts, Entry, Syntax, Target } from '../shared/syntax.js'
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

function insertAll(target: Target, entries: readonly Entry[]): Attempts {
  const { doc, root, parent } = target
  const isBlank = !root.end
  if (isBlank || (root.end - root.start === '{}'.length && parent === root)) {
    const map = root.derive('map')
    for (const [key, value] of entries) map.setChild(key, value)
    const whole = print(map, '  ')
    return [[isBlank ? linesAtEnd(doc.text, whole) : [root.start, root.end, whole]]]
  }
  const unit = unitIn(target)
  const texts = entries.map(([key, value]) => entry(parent, key, value, unit))
  return addEntries(doc, parent, texts)
}

function removeAll({ doc, parent }: Target, nodes: readonly ConfigNode[]): Attempts {
  const spans = nodes.flatMap((node) => spansUnder(doc, node))
  return removeEntries(doc, parent, spans)
}

export const jsonSyntax: Syntax = {
  name: 'json',
  read: readJson,
  write: (root) => [`${print(root, '  ')}\n`],
  replace: (target, old, value) =>
    replaceValue(target.doc, old, [
      print(value, unitIn(target)).replaceAll('\n', `\n${indentAt(target.doc.text, old.start)}`),
    ]),
  insert: (target, value) => insertAll(target, [[target.key, value]]),
  insertAll,
  remove: (target, old) => removeAll(target, [old]),
  removeAll,
}
