import stringify from '@iarna/toml/stringify.js'
import { type ConfigNode, toPlain } from '@varve/tree'
import { addEntry, removeEntries } from '../shared/brackets.js'
import { linesAfter, linesAtEnd, linesBefore, removeLines, replaceValue, spansUnder } from '../shared/lines.js'
import type { Attempts, Splice, Syntax, Target } from '../shared/syntax.js'
import { indentAt } from '../shared/text.js'
import { printKey, printPairs, printValue } from './print.js'
import { readToml } from './read.js'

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

function insert(target: Target, value: ConfigNode): Attempts {
  const { doc, root, parent, path, key } = target
  const { text } = doc
  const { tail, prefix = '' } = doc.marks?.get(parent) ?? {}
  const pair = `${prefix}${printKey(key)} = ${printValue(value)}`
  const inline = brackets(target)
  if (inline) return addEntry(doc, inline, inline.isArray() ? printValue(value) : pair)

  const attempts: Splice[][] = []
  if (value.kind === 'map' && value.entries?.size) {
    const name = header(target, path.length)
    const table = [parent.isArray() ? `[[${name}]]` : `[${name}]`, ...printPairs(value)].join('\n')
    attempts.push([linesAtEnd(text, table, true)])
  }
  if (tail !== undefined)
    attempts.push([linesAfter(text, tail, indentAt(text, tail - 1) + pair)], [linesAfter(text, tail, pair)])
  else if (parent !== root) attempts.push([linesAtEnd(text, `[${header(target, path.length - 1)}]\n${pair}`, true)])
  else {
    const first = root.children()[0]
    attempts.push([first ? linesBefore(text, first.start, `${pair}\n`) : linesAtEnd(text, pair)])
  }
  return attempts
}

export const tomlSyntax: Syntax = {
  name: 'toml',
  strictLineEnds: true,
  read: readToml,
  *write(root) {
    try {
      yield stringify(toPlain(root))
    } catch {
      // The library throws on a list that mixes tables with other values.
    }
    // It also miswrites 1e-7 and control characters, which inline values get right.
    yield `${printPairs(root).join('\n')}\n`
  },
  replace({ doc }, old, value) {
    const first = doc.text[old.start] as string
    const { value: data } = value
    // A literal string stays one, and a date stays a date, if the new text allows it.
    const styled =
      typeof data !== 'string' || /\p{Cc}/u.test(data)
        ? []
        : first === "'"
          ? [`'${data}'`]
          : /\d/.test(first) && /^\d\d[\d:]/.test(data)
            ? [data]
            : []
    // Other readers tell a float from an integer.
    if (Number.isSafeInteger(data) && typeof old.value === 'number' && old.text?.includes('.')) styled.push(`${data}.0`)
    return replaceValue(doc, old, [...styled, printValue(value)])
  },
  insert,
  remove(target, old) {
    const inline = brackets(target)
    return inline ? removeEntries(target.doc, inline, spansUnder(target.doc, old)) : removeLines(target, old)
  },
}
