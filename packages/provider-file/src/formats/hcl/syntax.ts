import type { ConfigNode } from '@varve/tree'
import { addEntries, removeEntries } from '../editing/brackets.js'
import { equalsIn, linesAfter, linesAtEnd, removeLines, replaceValue, spansUnder } from '../editing/lines.js'
import type { Attempts, Entry, Syntax, Target } from '../editing/syntax.js'
import { doubleQuoted } from '../shared/quote.js'
import { indentAt, indented, lineStart, matchAt, startsLine } from '../shared/text.js'
import { readHcl } from './read.js'
import { identifierPattern } from './scanner.js'

const isIdentifier = (key: string): boolean => matchAt(identifierPattern(), key, 0)?.[0] === key

/** A string in which `${` and `%{` are only text. An escape is used where doubling would be misread. */
export const quoted = (text: string): string =>
  doubleQuoted(text).replace(/([$%]?)([$%])\{/g, (_, before, sign) =>
    before ? `${before}${sign}\\u007b` : `${sign}${sign}{`,
  )

function printValue(node: ConfigNode): string {
  if (node.isArray()) return `[${node.children().map(printValue).join(', ')}]`
  if (node.entries?.size) return `{ ${[...node.entries].map((entry) => printPair(...entry)).join(', ')} }`
  if (node.entries) return '{}'
  return typeof node.value === 'string' ? quoted(node.value) : String(node.value)
}

/** An entry of an object, where `for` would start an expression. */
function printPair(key: string, node: ConfigNode, equals = ' = '): string {
  return `${isIdentifier(key) && key !== 'for' ? key : quoted(key)}${equals}${printValue(node)}`
}

function printBlock(head: string, map: ConfigNode): string {
  return `${head} {\n${indented(printBody(map), '  ')}}`
}

/** An attribute or a block. HCL has no quoted names here, so such a key gives no text and is refused. */
function printItem(key: string, node: ConfigNode, equals = ' = '): string {
  if (!isIdentifier(key)) return ''
  const block = node.kind === 'map' && node.entries?.size && node.childKeys().every(isIdentifier)
  return block ? printBlock(key, node) : `${key}${equals}${printValue(node)}`
}

function printBody(map: ConfigNode): string {
  return [...(map.entries ?? [])].map((entry) => `${printItem(...entry)}\n`).join('')
}

/** Adds a block to a map or list that has no braces of its own, since labels or repeats made it. */
function addBlock({ doc, root, parent, path, key }: Target, value: ConfigNode): Attempts {
  const hasBody = (depth: number): boolean =>
    doc.marks?.get(root.get(path.slice(0, depth)) as ConfigNode)?.tail !== undefined
  const bodyDepth = path.findLastIndex((_, depth) => hasBody(depth))
  const [type = '', ...labels] = path.slice(Math.max(bodyDepth, 0), -1)
  const own = value.kind === 'map' && value.childKeys().every(isIdentifier)
  const head = [type, ...[...labels, ...(own && !parent.isArray() ? [key] : [])].map(quoted)].join(' ')
  const [start, end] = spansUnder(doc, parent).reduce((a, b) => (a[1] > b[1] ? a : b))
  const block = printBlock(head, own ? value : value.derive('map').setChild(key, value))
  return [[linesAfter(doc.text, end, `\n${indented(block, indentAt(doc.text, start))}`)]]
}

/** Adds to a list or object in brackets. Gives undefined if the target is in none. */
function insertInline(target: Target, entries: readonly Entry[]): Attempts | undefined {
  const { doc, parent } = target
  if (!doc.marks?.get(parent)?.bracketed) return undefined
  const equals = equalsIn(target)
  const texts = entries.map(([key, value]) => (parent.isArray() ? printValue(value) : printPair(key, value, equals)))
  return addEntries(doc, parent, texts, parent.isArray())
}

/** Removes from a list or object in brackets. Gives undefined if the target is in none. */
function removeInline({ doc, parent }: Target, nodes: readonly ConfigNode[]): Attempts | undefined {
  if (!doc.marks?.get(parent)?.bracketed) return undefined
  const spans = nodes.flatMap((node) => spansUnder(doc, node))
  return removeEntries(doc, parent, spans)
}

function insert(target: Target, value: ConfigNode): Attempts {
  const { doc, root, parent, key } = target
  const { text } = doc
  const inline = insertInline(target, [[key, value]])
  if (inline) return inline
  const { tail } = doc.marks?.get(parent) ?? {}
  const item = printItem(key, value, equalsIn(target))
  if (parent === root) return [[linesAtEnd(text, item, item.includes('\n'))]]
  if (tail === undefined) return addBlock(target, value)
  const outer = indentAt(text, tail)
  const sibling = spansUnder(doc, parent).find(([start]) => start > parent.start && start < tail)?.[0]
  if (startsLine(text, tail)) {
    const at = lineStart(text, tail)
    return [[[at, at, `${indented(item, sibling === undefined ? `${outer}  ` : indentAt(text, sibling))}\n`]]]
  }
  // A block on one line can hold only one attribute, so it is opened up.
  const added = `\n${indented(item, `${outer}  `)}\n${outer}`
  const before = (at: number): number => text.slice(0, at).trimEnd().length
  return [
    [
      [before(tail), tail, added],
      ...(sibling === undefined ? [] : [[before(sibling), sibling, `\n${outer}  `] as const]),
    ],
  ]
}

export const hclSyntax: Syntax = {
  name: 'hcl',
  read: readHcl,
  write: (root) => [printBody(root)],
  replace: ({ doc }, old, value) => replaceValue(doc, old, [printValue(value)]),
  insert,
  insertAll: insertInline,
  remove: (target, old) => removeInline(target, [old]) ?? removeLines(target, old),
  removeAll: removeInline,
}
