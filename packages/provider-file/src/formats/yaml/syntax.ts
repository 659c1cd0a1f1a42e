import type { ConfigNode } from '@varve/tree'
import { addEntries, removeEntries } from '../editing/brackets.js'
import { commentsAbove } from '../editing/comments.js'
import { linesAfter, linesAtEnd, linesBefore, withoutLines } from '../editing/lines.js'
import type { Attempts, Entry, Splice, Syntax, Target } from '../editing/syntax.js'
import type { Span } from '../shared/document.js'
import { indentAt, indented, lineEnd, lineStart, matchAt, skip, startsLine } from '../shared/text.js'
import { anchorsAt, copiesIn } from './aliases.js'
import { afterIndicator, markItemStarts, type OwnMark, ownMark, propertiesOf } from './marks.js'
import { inlineTexts, print } from './print.js'
import { type YamlOptions, yamlReading } from './read.js'

const SPACES = / */y
const NESTED_KEY = /^( *)[^\s#-].*:\n\1( +)[^\s#-]/m
const FLOW_MERGE = /<<\s*:\s*(?:\*[^\s,}]+|\[[^\]]*\])/
const DOCUMENT_END = /^\.\.\.(?!\S)/gm
const BLOCK_HEADER_COMMENT = /[|>]\S*( +#.*)/y

function columnOf(text: string, at: number): string {
  return ' '.repeat(at - lineStart(text, at))
}

/** The file's own step of indentation. */
function unitOf(text: string): string {
  return NESTED_KEY.exec(text)?.[2] ?? '  '
}

/** Where a value can start on the line of its key or dash: past the tag and anchor that stand there. */
function valuePlace(text: string, mark: OwnMark): number {
  const after = afterIndicator(text, mark)
  return propertiesOf(text, mark).findLast(({ span }) => span[1] <= lineEnd(text, after))?.span[1] ?? after
}

function withoutTag(text: string, mark: OwnMark): Splice[] {
  const tag = propertiesOf(text, mark).find((property) => property.text.startsWith('!'))
  if (!tag) return []
  const [start, end] = tag.span
  const followsSpace = text[start - 1] === ' ' && !startsLine(text, start)
  return [followsSpace ? [start - 1, end, ''] : [start, skip(SPACES, text, end), '']]
}

function insertAll({ doc, parent, root }: Target, entries: readonly Entry[]): Attempts {
  const { text } = doc
  const added = parent.derive(parent.kind)
  for (const [index, [key, value]] of entries.entries()) added.setChild(parent.isArray() ? `${index}` : key, value)
  if (doc.marks?.get(parent)?.bracketed) {
    const flow = [...(added.entries ?? [])].map(([key, value]) =>
      print(parent.derive(parent.kind).setChild(parent.isArray() ? '0' : key, value), 'flow').slice(1, -1),
    )
    // An entry `<<` has no mark, so it would not be seen to need a comma.
    const merge = parent.children().some((child) => ownMark(doc, child))
      ? null
      : FLOW_MERGE.exec(text.slice(parent.start, parent.end))
    if (!merge) return addEntries(doc, parent, flow)
    const at = parent.start + merge.index + merge[0].length
    return [[[at, at, `, ${flow.join(', ')}`]]]
  }
  if (parent === root && !root.end) {
    const first = print(added, 'lines')
    // What follows `...` is another document.
    const inside = [...text.matchAll(DOCUMENT_END)].map(({ index }): Splice[] => [[index, index, `${first}\n`]])
    return [...inside, [linesAtEnd(text, first)]]
  }
  const lines = indented(print(added, 'lines', unitOf(text)), columnOf(text, parent.start))
  // After a literal block that keeps its final line ends, a new line would change that block.
  return [[linesAfter(text, parent.end, lines)], [linesBefore(text, parent.start, lines)]]
}

function insert(target: Target, value: ConfigNode): Attempts {
  return insertAll(target, [[target.key, value]])
}

function replace(target: Target, old: ConfigNode, value: ConfigNode): Attempts {
  const { doc, parent } = target
  const { text } = doc
  const mark = ownMark(doc, old)
  // A key that came through `<<` is overridden by an entry of its own.
  if (!mark) return insert(target, value)
  const [start, end] = mark.value
  const place = valuePlace(text, mark)
  const isBelow = !!old.entries && !mark.bracketed && text[start] !== '*' && lineEnd(text, place) < start
  /** The lines of a map or list that is written below its key, with its comments. */
  const oldLines = (): Span => [commentsAbove(text, start, place) - 1, lineEnd(text, end)]
  const comment = matchAt(BLOCK_HEADER_COMMENT, text, start)?.[1] ?? ''

  const attempts: Splice[][] = []
  if (value.entries?.size && !mark.bracketed && !doc.marks?.get(parent)?.bracketed && parent.kind === 'map') {
    const unit = unitOf(text)
    const lines = indented(print(value, 'lines', unit), columnOf(text, mark.spans[0][0]) + unit)
    if (isBelow) attempts.push([[...oldLines(), `\n${lines}`]])
    else attempts.push([[place, Math.max(place, end), comment], linesAfter(text, end, lines)])
  }
  const texts = inlineTexts(value, text.slice(start, end), indentAt(text, start))
  for (const each of texts) {
    if (start === end) attempts.push([[place, place, ` ${each}`]])
    else if (isBelow) {
      attempts.push([
        [place, place, ` ${each}`],
        [...oldLines(), ''],
      ])
    } else attempts.push([[start, end, each.startsWith('|') ? each : each + comment]])
  }
  // A tag says what the old value means, so it goes with it. An anchor stays.
  const untagged = attempts.map((splices) => [...withoutTag(text, mark), ...splices])
  const after = afterIndicator(text, mark)
  return [...untagged, ...texts.map((each): Splice[] => [[after, Math.max(after, end), ` ${each}`]])]
}

/** Removes entries of a block, of which the first may share its line with a dash. The next then moves up to the dash. */
function cutEntries(text: string, spans: readonly Span[]): Splice[] {
  const cuts = spans.map((span) => withoutLines(text, span))
  const [start, end] = spans[0] as Span
  if (startsLine(text, start)) return cuts
  let next = lineEnd(text, end) + 1
  for (const [from, to] of cuts) if (from === next) next = to
  next = skip(SPACES, text, next)
  const canMoveUp = /[^#\n]/.test(text[next] ?? '\n')
  return [canMoveUp ? [start, next, ''] : [start - 1, lineEnd(text, end), ''], ...cuts]
}

/** Blank lines, and then the indentation of a comment. */
const GAP = /(?: *\n)*(?: +(?=#))?/y

/** Widens cuts, so that what followed them does not become the end of a `|` or `>` block above. */
function withGapsAfter(text: string, cuts: readonly Splice[]): Splice[] {
  return cuts.map(([start, end, put], index) => {
    const nextCut = cuts[index + 1]?.[0] ?? text.length
    return [start, Math.max(end, Math.min(skip(GAP, text, end), nextCut)), put]
  })
}

function removeAll({ doc, parent, root }: Target, nodes: readonly ConfigNode[]): Attempts {
  const { text } = doc
  const spans = nodes.flatMap((node) => ownMark(doc, node)?.spans ?? []).sort((a, b) => a[0] - b[0])
  if (spans.length < nodes.length) return []
  if (doc.marks?.get(parent)?.bracketed) return removeEntries(doc, parent, spans)
  const outer = parent !== root && parent.entries?.size === nodes.length && ownMark(doc, parent)
  const cuts = cutEntries(text, spans)
  if (!outer) return [cuts, withGapsAfter(text, cuts)]

  // With nothing under it, the parent would read as null.
  const empty = parent.isArray() ? '[]' : '{}'
  const place = valuePlace(text, outer)
  const [start] = spans[0] as Span
  const end = lineEnd(text, (spans.at(-1) as Span)[1])
  const inPlace: Splice[] = [[start, end, empty]]
  // A map that has `<<` keeps what it inherits.
  const merging = text.slice(parent.start, parent.end).includes('<<') ? [cuts] : []
  if (start < lineEnd(text, place)) return [...merging, inPlace]
  const lines: Splice = [commentsAbove(text, start, place), Math.min(end + 1, text.length), '']
  return [...merging, [[place, place, ` ${empty}`], lines], inPlace]
}

export function yamlSyntax(options: YamlOptions): Syntax {
  const reading = yamlReading(options)
  return {
    ...reading,
    aliases: { follow: options.anchors === 'follow', copies: copiesIn, anchors: anchorsAt },
    read(doc) {
      const root = reading.read(doc)
      markItemStarts(doc)
      return root
    },
    *write(root) {
      yield `${print(root, 'blocks')}\n`
      yield `${print(root, 'lines')}\n`
    },
    replace,
    insert,
    insertAll,
    remove: (target, old) => removeAll(target, [old]),
    removeAll,
  }
}
