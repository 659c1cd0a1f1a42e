import type { ConfigNode } from '@varve/tree'
import type { Document, Piece } from '../shared/document.js'
import { unicodePattern } from '../shared/text.js'
import { isComment, type Line, linesOf } from './lines.js'
import { readValue, separatorOf, withoutComment } from './read-line.js'
import { Sections } from './sections.js'

const TAB_WIDTH = 8
const HEADER = /^\[([^\]"]*)(?:"(.*?)"\s*)?](?:\s*[;#].*)?$/s
/** A header with a character class in it, as `[*.[ch]]` in an `.editorconfig`. */
const GLOB_HEADER = /^\[(?!\[[^\]]*]]$)([^[\]]*\[[^[\]]+].*)]$/
const bareKeyPattern = /* @__PURE__ */ unicodePattern('^[\\p{L}\\d_][\\p{L}\\d_./@-]*$')
const LIKE_ENTRY = /^[\w.-][\w.:* \t-]*(?:\[] ?)?=(?!=)/
/** `port: 53`, `port=53` or `- item`, as in YAML and Unbound's files. A URL, a drive or `a :: b` does not fit. */
const LIKE_NESTED = /^(?:[\w.-][\w. \t-]*(?::(?![:/\\])|=(?!=))|-\s)/
const INCLUDE = /^[!.]include(?:dir)?\s+[^\s=:][^=]*$/

/** A value that a deeper line would continue. */
interface OpenValue {
  readonly node: ConfigNode
  readonly key: string
  readonly line: Line
  /** A colon follows the key. */
  readonly hasColon: boolean
  /** The blank lines since its last line. */
  blanks: number
  afterComment: boolean
  continued: boolean
}

function sectionPath(doc: Document, { text, start }: Line): string[] {
  const header = HEADER.exec(text)
  if (!header) {
    const glob = GLOB_HEADER.exec(withoutComment(text))
    return [glob?.[1] ?? doc.syntax('expected a section such as [name] or [name "sub"]', start)]
  }
  const [, name = '', quoted] = header
  if (!name.trim()) doc.syntax('this section has no name', start)
  const parts = name.split('.').map((key) => key.trim())
  const path = parts.includes('') ? [name.trim()] : parts
  return quoted === undefined ? path : [...path, quoted]
}

/** How far a line is indented on the screen. */
function columnOf(doc: Document, { start, indent }: Line): number {
  let column = 0
  for (let at = start - indent; at < start; at++) {
    column += doc.text[at] === '\t' ? TAB_WIDTH - (column % TAB_WIDTH) : 1
  }
  return column
}

function looksLikeHeader(text: string): boolean {
  return text.startsWith('[') && text.endsWith(']')
}

/** A deeper line continues a value, unless it looks like a key or a header and the layout sets it apart too. */
function continues(doc: Document, open: OpenValue, line: Line): boolean {
  if (line.indent <= open.line.indent) return false
  const text = withoutComment(line.text)
  if (!LIKE_ENTRY.test(text) && !looksLikeHeader(text)) return true
  if (columnOf(doc, line) <= columnOf(doc, open.line)) return false
  const newParagraph = open.blanks > 0 && open.afterComment
  return !(newParagraph && open.node.value && !open.continued)
}

function extend(doc: Document, open: OpenValue, line: Line): void {
  const { node } = open
  const more = withoutComment(line.text)
  const doubtful =
    looksLikeHeader(more) || (node.value && LIKE_ENTRY.test(more)) || columnOf(doc, line) <= columnOf(doc, open.line)
  const looksNested = open.hasColon && LIKE_NESTED.test(more)
  if (doubtful || looksNested) {
    const advice = looksNested ? '; INI does not nest by indentation, so if this is YAML, set the format' : ''
    const reason = `this line is indented, so it continues the value above it${advice}`
    doc.warn('continued_value', reason, line.start, [...doc.path, open.key].join('.'))
  }
  if (node.start === node.end) node.start = line.start
  const gap = node.value ? '\n'.repeat(open.blanks + 1) : ''
  node.text = doc.join(node.text as string, gap + more, line.start)
  node.value = node.text
  node.end = line.start + more.length
  open.continued = true
  open.blanks = 0
  open.afterComment = false

  const mark = doc.mark(node, { value: [node.start, node.end] })
  if (!mark) return
  mark.spans[0] = [open.line.start, node.end]
  mark.pieces?.push({ start: line.start, end: node.end, text: gap.slice(1) + more })
}

function hasColonEntry(text: string): boolean {
  for (const line of linesOf(text)) {
    const entry = !isComment(line.text) && line.text[0] !== '['
    if (entry && line.text[separatorOf(withoutComment(line.text), () => false)] === ':') return true
  }
  return false
}

/** Reads one entry, and gives its value if that can be continued. */
function assign(doc: Document, sections: Sections, line: Line, usesColons: () => boolean): OpenValue | undefined {
  const { text, start } = line
  const code = withoutComment(text)
  const cut = separatorOf(code, usesColons)
  const name = cut < 0 ? code : text.slice(0, cut).trimEnd()
  if (!name || (cut < 0 && !bareKeyPattern().test(name))) doc.syntax('expected key = value, or a [section]', start)
  if (cut < 0) {
    sections.set(name, doc.node('leaf', start, start + name.length, true), start)
    return undefined
  }
  const { value, offset, length } = readValue(text.slice(cut + 1))
  const valueStart = start + cut + 1 + offset
  const node = doc.string(valueStart, valueStart + length, value)
  if (doc.marks) {
    const pieces: Piece[] = value ? [{ start: node.start, end: node.end, text: value }] : []
    doc.mark(node, { pieces })
  }
  const listed = name.endsWith('[]')
  const key = listed ? name.slice(0, -2).trimEnd() : name
  if (listed) sections.append(key, node, start)
  else sections.set(key, node, start)
  return { node, key, line, hasColon: text[cut] === ':', blanks: 0, afterComment: false, continued: false }
}

/** Warns of a line that would make the file's own program read other files, and returns whether this is one. */
export function skipsInclude(doc: Document, text: string, start: number): boolean {
  if (!INCLUDE.test(text)) return false
  doc.warn('include_ignored', 'this include is not followed; add what it names as another source', start)
  return true
}

/** Reads the default dialect. */
export function readIni(doc: Document): ConfigNode {
  const sections = new Sections(doc)
  let open: OpenValue | undefined
  let colons: boolean | undefined
  const usesColons = (): boolean => {
    colons ??= hasColonEntry(doc.text)
    return colons
  }

  for (const line of linesOf(doc.text)) {
    if (!line.text) {
      if (open) open.blanks++
    } else if (isComment(line.text)) {
      if (open) open.afterComment = true
    } else if (open && continues(doc, open, line)) {
      extend(doc, open, line)
      doc.mark(sections.current, { tail: open.node.end })
    } else if (line.text[0] === '[') {
      open = undefined
      sections.enter(sectionPath(doc, line), line.start, line.start + line.text.length)
    } else if (skipsInclude(doc, line.text, line.start)) {
      open = undefined
    } else {
      open = assign(doc, sections, line, usesColons)
    }
  }
  return sections.finish()
}
