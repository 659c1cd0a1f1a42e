import type { ConfigNode } from '@varve/tree'
import type { Document, Piece } from '../shared/document.js'
import { lineEnd, matchAt, skip } from '../shared/text.js'
import { isComment } from './lines.js'
import { Sections } from './sections.js'

const BLANK = /[ \t\r\n]*/y
const SPACE = /[ \t\r]*/y
const SECTION = /\[([A-Za-z\d.-]+)/y
const SUBSECTION_START = /[ \t\r]+"/y
const KEY = /([A-Za-z][A-Za-z\d-]*)[ \t]*/y
const BARE = /[^ \t\r\n"\\;#]*/y
const QUOTED = /[^\n"\\]*/y
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\' }
const BAD_HEADER = 'expected a section such as [name] or [name "sub"]'
/** What remembering the spelling of one name takes on the heap. */
const SPELLING_BYTES = 100

/** Reads the header at `start`. The first key of its path is as written, and the second is a subsection. */
function readHeader(doc: Document, start: number): { path: string[]; end: number } {
  const { text } = doc
  const [opening, name = ''] = matchAt(SECTION, text, start) ?? doc.syntax(BAD_HEADER, start)
  // In the older form [name.sub], git folds the case of the subsection too.
  const dot = name.indexOf('.')
  const section = dot < 0 ? name : name.slice(0, dot)
  const parts = dot < 0 ? [] : [name.slice(dot + 1).toLowerCase()]
  let at = start + opening.length
  if (matchAt(SUBSECTION_START, text, at)) {
    const first = SUBSECTION_START.lastIndex
    at = skip(QUOTED, text, first)
    while (text[at] === '\\' && (text[at + 1] ?? '\n') !== '\n') at = skip(QUOTED, text, at + 2)
    if (text[at] !== '"') doc.syntax('this quote is never closed', first - 1)
    parts.push(text.slice(first, at).replace(/\\(.)/gs, '$1'))
    at++
  }
  if (text[at] !== ']') doc.syntax(BAD_HEADER, start)
  return { path: parts.length > 0 ? [section, parts.join('.')] : [section], end: at + 1 }
}

/** Reads the value after an `=`, up to a comment or the end of its last line. */
function readValue(doc: Document, afterEquals: number): ConfigNode {
  const { text } = doc
  const start = skip(SPACE, text, afterEquals)
  const pieces: Piece[] = []
  let piece = { start, from: 0 }
  let value = ''
  let end = start
  let openQuote: number | undefined
  for (;;) {
    const at = openQuote === undefined ? skip(SPACE, text, end) : end
    const next = text[at] ?? '\n'
    if (next === '\n' || (openQuote === undefined && isComment(next))) break
    // White space outside quotes counts only between two other things.
    if (value) value = doc.join(value, text.slice(end, at), at)
    if (next === '"') {
      openQuote = openQuote === undefined ? at : undefined
      end = at + 1
    } else if (next !== '\\') {
      end = skip(openQuote === undefined ? BARE : QUOTED, text, at)
      value = doc.join(value, text.slice(at, end), at)
    } else if ((text[at + 1] ?? '\n') === '\n') {
      end = Math.min(at + 2, text.length)
      if (doc.marks) pieces.push({ start: piece.start, end: at, text: value.slice(piece.from) })
      piece = { start: end, from: value.length }
    } else {
      const escaped = ESCAPES[text[at + 1] as string] ?? doc.syntax('unknown escape; write a backslash as two', at)
      value = doc.join(value, escaped, at)
      end = at + 2
    }
  }
  if (openQuote !== undefined) doc.syntax('this quote is never closed', openQuote)
  if (end === start) return doc.string(afterEquals, afterEquals, '')
  const node = doc.string(start, end, value)
  if (doc.marks) doc.mark(node, { pieces: [...pieces, { start: piece.start, end, text: value.slice(piece.from) }] })
  return node
}

/** Reads a file as `git config` does. Sections and keys match in any case, and keep their first spelling. */
export function readGitIni(doc: Document): ConfigNode {
  const { text } = doc
  const sections = new Sections(doc)
  const spellings = new Map<string, string>()
  const spelt = (scope: string, name: string, at: number): string => {
    const folded = `${scope}\n${name.toLowerCase()}`
    const first = spellings.get(folded)
    if (first !== undefined) return first
    doc.reserve(SPELLING_BYTES, at)
    spellings.set(folded, name)
    return name
  }
  // A section's offset tells it from the others more cheaply than its name, which may be long.
  let scope = 'top'

  for (let at = skip(BLANK, text, 0); at < text.length; at = skip(BLANK, text, at)) {
    const start = at
    if (isComment(text[at] as string)) {
      at = lineEnd(text, at)
    } else if (text[at] === '[') {
      const { path, end } = readHeader(doc, start)
      sections.enter(path.with(0, spelt('sections', path[0] as string, start)), start, end)
      scope = `${sections.current.start} ${path.length}`
      at = end
    } else {
      const [written, name = ''] = matchAt(KEY, text, at) ?? doc.syntax('expected key = value, or a [section]', at)
      at += written.length
      const next = text[at] ?? '\n'
      if (next !== '=' && next !== '\n') doc.syntax('expected =; a key has only letters, digits and -', at)
      const node = next === '=' ? readValue(doc, at + 1) : doc.node('leaf', start, start + name.length, true)
      sections.set(spelt(scope, name, start), node, start)
      at = node.end
    }
  }
  return sections.finish()
}
