import type { ConfigNode } from '@varve/tree'
import type { Document, Span } from '../shared/document.js'
import { BLOCK_COMMENTS, indentAt, indented, lineEnd, lineStart, skip, startsLine } from '../shared/text.js'
import type { Attempts, Splice } from './syntax.js'

// What can stand between a value and its comma in any of the formats. Each has only some of these comments.
const GAP = /(?:\s|(?:#|\/\/)[^\n]*|\/\*[\s\S]*?\*\/)*/y
const OWN_COMMENT = /^[ \t]*(?:(?:#|\/\/)[^\n]*|\/\*[^*]*\*\/[ \t]*)?$/

function commaAfter(text: string, at: number): number | undefined {
  const next = skip(GAP, text, at)
  return text[next] === ',' ? next : undefined
}

/** The entries between a container's brackets, in the order of the text. */
function entriesOf(doc: Document, container: ConfigNode): Span[] {
  const spans: Span[] = []
  container.walk((node) => {
    const own = node === container ? [] : (doc.marks?.get(node)?.spans ?? [])
    spans.push(...own)
    return !own.length
  })
  return spans.sort((a, b) => a[0] - b[0])
}

/** Adds entries at the end of a bracketed map or list, laid out like those before them. */
export function addEntries(doc: Document, container: ConfigNode, entries: readonly string[], commas = true): Attempts {
  const { text } = doc
  const close = container.end - 1
  const last = entriesOf(doc, container).at(-1)
  const comma = last && commaAfter(text, last[1])
  if (!startsLine(text, close)) {
    const at = last ? skip(BLOCK_COMMENTS, text, last[1]) : container.start + 1
    return [[[at, at, (last ? ', ' : '') + entries.join(', ')]]]
  }
  const indent = last && startsLine(text, last[0]) ? indentAt(text, last[0]) : `${indentAt(text, close)}  `
  const at = lineStart(text, close)
  const added = entries.join(commas || comma !== undefined ? ',\n' : '\n')
  const line: Splice = [at, at, `${indented(added, indent)}${comma === undefined ? '' : ','}\n`]
  return [last && commas && comma === undefined ? [[last[1], last[1], ','], line] : [line]]
}

/** Removes a node's entries from a bracketed map or list, with one comma each and no comment of another entry. */
export function removeEntries(doc: Document, container: ConfigNode, spans: readonly Span[]): Attempts {
  const { text } = doc
  const splices: Splice[] = []
  const all = entriesOf(doc, container)
  const leaving = new Set(spans)
  const sharesLine = (start: number): boolean => {
    const first = lineStart(text, start)
    return all.some((span) => !leaving.has(span) && span[1] > first && span[1] <= start)
  }
  for (const [start, end] of spans) {
    const comma = commaAfter(text, end)
    const near = comma !== undefined && !text.slice(end, comma).trim() && comma < lineEnd(text, end)
    const stop = near ? comma + 1 : end
    if (comma !== undefined && !near) splices.push([comma, comma + 1, ''])
    const rest = text.slice(stop, lineEnd(text, stop))
    if (startsLine(text, start) && OWN_COMMENT.test(rest)) {
      splices.push([lineStart(text, start), lineEnd(text, stop) + 1, ''])
    } else if (rest.trim() && OWN_COMMENT.test(rest) && !sharesLine(start)) {
      // The line stays for its opening bracket, but the comment is this entry's.
      splices.push([text.slice(0, start).trimEnd().length, lineEnd(text, stop), ''])
    } else splices.push([start, near ? skip(/ */y, text, stop) : stop, ''])
  }
  // If the last entry had no comma, the one that is last now must lose its own.
  const final = all.at(-1) as Span
  const kept = all.findLast((span) => !leaving.has(span))
  const comma =
    kept && kept !== final && commaAfter(text, final[1]) === undefined ? commaAfter(text, kept[1]) : undefined
  if (comma !== undefined) {
    const next = skip(/ */y, text, comma + 1)
    splices.push([comma, spans.some(([start]) => start === next) ? next : comma + 1, ''])
  }
  return [splices]
}
