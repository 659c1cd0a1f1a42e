import type { ConfigNode } from '@varve/tree'
import { addEntry, removeEntries } from '../shared/brackets.js'
import type { Document, Mark, Span } from '../shared/document.js'
import { linesAfter, linesAtEnd, linesBefore, withoutLines } from '../shared/lines.js'
import type { Attempts, Splice, Syntax, Target } from '../shared/syntax.js'
import { indentAt, indented, lineEnd, lineStart } from '../shared/text.js'
import { inlineTexts, print } from './print.js'
import { readYaml, type YamlOptions } from './read.js'

/** A node's mark, unless it only comes from an anchor elsewhere. */
function ownMark(doc: Document, node: ConfigNode): (Mark & { value: Span; spans: [Span] }) | undefined {
  const mark = doc.marks?.get(node)
  return mark?.value ? (mark as Mark & { value: Span; spans: [Span] }) : undefined
}

function columnOf(text: string, at: number): string {
  return ' '.repeat(at - lineStart(text, at))
}

/** The offset just past the colon of a map's entry, or the dash of a list's. */
function afterIndicator(text: string, { tail, spans }: Mark): number {
  return tail === undefined ? (spans[0] as Span)[0] + 1 : text.indexOf(':', tail) + 1
}

function insert({ doc, parent, key, root }: Target, value: ConfigNode): Attempts {
  const { text } = doc
  const alone = parent.derive(parent.kind).setChild(parent.isArray() ? '0' : key, value)
  if (doc.marks?.get(parent)?.bracketed) return addEntry(doc, parent, print(alone, 'flow').slice(1, -1))
  if (parent === root && !root.end) return [[linesAtEnd(text, print(alone, 'lines'))]]
  const lines = indented(print(alone, 'lines'), columnOf(text, parent.start))
  // After a literal block that keeps its final line ends, a new line would change that block.
  return [[linesAfter(text, parent.end, lines)], [linesBefore(text, parent.start, lines)]]
}

function replace(target: Target, old: ConfigNode, value: ConfigNode): Attempts {
  const { doc, parent } = target
  const { text } = doc
  const mark = ownMark(doc, old)
  // A key that came through `<<` is overridden by an entry of its own.
  if (!mark) return insert(target, value)
  const [start, end] = mark.value
  const after = afterIndicator(text, mark)
  const texts = inlineTexts(value, text.slice(start, end), indentAt(text, start))
  const block = !!old.entries && !mark.bracketed && text[start] !== '*'
  const attempts: Splice[][] = []
  if (value.entries?.size && !mark.bracketed && !doc.marks?.get(parent)?.bracketed && parent.kind === 'map') {
    const lines = indented(print(value, 'lines'), `${columnOf(text, mark.spans[0][0])}  `)
    if (block) attempts.push([[lineStart(text, start), end, lines]])
    else attempts.push([[after, Math.max(after, end), ''], linesAfter(text, end, lines)])
  }
  for (const each of texts) {
    if (start === end) attempts.push([[after, after, ` ${each}`]])
    else if (block && lineEnd(text, after) < start)
      attempts.push([
        [after, after, ` ${each}`],
        [lineStart(text, start) - 1, lineEnd(text, end), ''],
      ])
    else attempts.push([[start, end, each]])
  }
  // A tag that no longer fits goes with the old value.
  return [...attempts, ...texts.map((each): Splice[] => [[after, Math.max(after, end), ` ${each}`]])]
}

function remove({ doc, parent, root }: Target, old: ConfigNode): Attempts {
  const mark = ownMark(doc, old)
  if (!mark) return []
  if (doc.marks?.get(parent)?.bracketed) return removeEntries(doc, parent, mark.spans)
  const cut = withoutLines(doc.text, mark.spans[0])
  const outer = parent !== root && parent.entries?.size === 1 && ownMark(doc, parent)
  if (!outer) return [[cut]]
  // With nothing under it, the parent would read as null.
  const empty = parent.isArray() ? '[]' : '{}'
  const after = afterIndicator(doc.text, outer)
  const inPlace: Splice[] = [[...mark.spans[0], empty]]
  return cut[0] > lineEnd(doc.text, after) ? [[[after, after, ` ${empty}`], cut], inPlace] : [inPlace]
}

export function yamlSyntax(options: YamlOptions): Syntax {
  return {
    name: 'yaml',
    read: (doc) => readYaml(doc, options),
    *write(root) {
      yield `${print(root, 'blocks')}\n`
      yield `${print(root, 'lines')}\n`
    },
    replace,
    insert,
    remove,
  }
}
