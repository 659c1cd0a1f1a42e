import { type ConfigNode, toPlain } from '@varve/tree'
import { tomlWriter } from '../../toml-writer.js'
import { addEntries, removeEntries } from '../editing/brackets.js'
import {
  equalsIn,
  extentOf,
  linesAfter,
  linesAtEnd,
  linesBefore,
  removeLines,
  replaceValue,
  spansUnder,
} from '../editing/lines.js'
import type { Attempts, Entry, Splice, Syntax, Target } from '../editing/syntax.js'
import { indentAt } from '../shared/text.js'
import { printKey } from './key.js'
import { printPairs, printValue } from './print.js'
import { tomlReading } from './read.js'

const DATE_OR_TIME_START = /^\d\d[\d:]/

/** The inline table or array that a key is written in, which dotted keys can put several levels up. */
function brackets({ doc, root, path }: Target): ConfigNode | undefined {
  return path
    .map((_, depth) => root.get(path.slice(0, depth)) as ConfigNode)
    .findLast((node) => doc.marks?.get(node)?.bracketed)
}

/** A table's header. The items of an array of tables have no key of their own in it. */
function header({ root, path }: Target, depth: number): string {
  return path
    .slice(0, depth)
    .filter((_, index) => !root.get(path.slice(0, index))?.isArray())
    .map(printKey)
    .join('.')
}

/** Adds to an inline table or array. Gives undefined if the target is in none. */
function insertInline(target: Target, entries: readonly Entry[]): Attempts | undefined {
  const { doc, parent } = target
  const inline = brackets(target)
  if (!inline) return undefined
  const { prefix = '' } = doc.marks?.get(parent) ?? {}
  const equals = equalsIn(target)
  const texts = entries.map(([key, value]) =>
    inline.isArray() ? printValue(value) : `${prefix}${printKey(key)}${equals}${printValue(value)}`,
  )
  return addEntries(doc, inline, texts)
}

/** Removes from an inline table or array. Gives undefined if the target is in none. */
function removeInline(target: Target, nodes: readonly ConfigNode[]): Attempts | undefined {
  const inline = brackets(target)
  if (!inline) return undefined
  const spans = nodes.flatMap((node) => spansUnder(target.doc, node))
  return removeEntries(target.doc, inline, spans)
}

/** Adds a table with a header. In an array of tables it must follow its own item, and elsewhere it goes last. */
function addTable(target: Target, value: ConfigNode): Splice {
  const { doc, root, parent, path } = target
  const name = header(target, path.length)
  const table = [parent.isArray() ? `[[${name}]]` : `[${name}]`, ...printPairs(value, equalsIn(target))].join('\n')
  const listDepth = path.findLastIndex((_, depth) => root.get(path.slice(0, depth))?.isArray())
  const owner = parent.isArray() ? parent : root.get(path.slice(0, listDepth + 1))
  const extent = listDepth >= 0 && owner ? extentOf(doc, owner) : undefined
  return extent ? linesAfter(doc.text, extent[1], `\n${table}`) : linesAtEnd(doc.text, table, true)
}

function insert(target: Target, value: ConfigNode): Attempts {
  const { doc, root, parent, path, key } = target
  const { text } = doc
  const inline = insertInline(target, [[key, value]])
  if (inline) return inline
  if (parent.isArray()) return value.kind === 'map' ? [[addTable(target, value)]] : []

  const { tail, prefix = '' } = doc.marks?.get(parent) ?? {}
  const pair = `${prefix}${printKey(key)}${equalsIn(target)}${printValue(value)}`
  const attempts: Splice[][] = []
  if (value.kind === 'map' && value.entries?.size) attempts.push([addTable(target, value)])
  if (tail !== undefined)
    attempts.push([linesAfter(text, tail, indentAt(text, tail - 1) + pair)], [linesAfter(text, tail, pair)])
  else if (parent !== root) attempts.push([linesAtEnd(text, `[${header(target, path.length - 1)}]\n${pair}`, true)])
  else {
    const first = root.children()[0]
    attempts.push([first ? linesBefore(text, first.start, `${pair}\n`) : linesAtEnd(text, pair)])
  }
  return attempts
}

/** Ways to write a value in the style of `old`, whose text starts with the character `first`. */
function inStyleOf(old: ConfigNode, first: string, data: unknown): string[] {
  // Other readers tell a float from an integer.
  if (Number.isSafeInteger(data) && typeof old.value === 'number' && old.text?.includes('.')) return [`${data}.0`]
  if (typeof data !== 'string' || /\p{Cc}/u.test(data)) return []
  // A literal string stays one, and a date stays a date, if the new text allows it.
  if (first === "'") return [`'${data}'`]
  return /\d/.test(first) && DATE_OR_TIME_START.test(data) ? [data] : []
}

export const tomlSyntax: Syntax = {
  ...tomlReading,
  *write(root) {
    try {
      yield tomlWriter().stringify(toPlain(root))
    } catch {
      // The library throws on a list that mixes tables with other values.
    }
    // It also miswrites 1e-7 and control characters, which inline values get right.
    yield `${printPairs(root).join('\n')}\n`
  },
  replace({ doc }, old, value) {
    const styled = inStyleOf(old, doc.text[old.start] as string, value.value)
    return replaceValue(doc, old, [...styled, printValue(value)])
  },
  insert,
  insertAll: insertInline,
  remove: (target, old) => removeInline(target, [old]) ?? removeLines(target, old),
  removeAll: removeInline,
}
