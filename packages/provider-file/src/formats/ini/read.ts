import type { ConfigNode } from '@varve/tree'
import type { Document } from '../shared/document.js'
import { lineEnd } from '../shared/text.js'

/** One line without its indentation, and where that starts. */
export interface Line {
  readonly start: number
  readonly indent: number
  readonly text: string
}

export function* linesOf(text: string): Generator<Line> {
  for (let at = 0; at < text.length; ) {
    const end = lineEnd(text, at)
    const rest = text.slice(at, end).trimStart()
    yield { start: end - rest.length, indent: end - rest.length - at, text: rest.trimEnd() }
    at = end + 1
  }
}

function withoutComment(text: string): string {
  const comment = text.search(/\s[;#]/)
  return comment < 0 ? text : text.slice(0, comment).trimEnd()
}

/** The value in what follows a separator: its text, and the characters that it takes up from `offset`. */
export function readValue(rest: string): { value: string; offset: number; length: number } {
  const text = rest.trimStart()
  const offset = rest.length - text.length
  // `color = #ff0000` is a value, and `color = # none` a comment.
  if (!text || (offset && /^(;.|#\s)/.test(text))) return { value: '', offset: 0, length: 0 }
  const quoted = /^(?:"[^"]*"|'[^']*')(?=\s+[;#]|$)/.exec(text)?.[0]
  const written = quoted ?? withoutComment(text)
  return { value: quoted ? quoted.slice(1, -1) : written, offset, length: written.length }
}

function sectionPath(doc: Document, { text, start }: Line): string[] {
  const [, name = '', quoted] =
    /^\[([^\]"]*)(?:"(.*?)"\s*)?](?:\s*[;#].*)?$/s.exec(text) ??
    doc.syntax('expected a section such as [name] or [name "sub"]', start)
  const path = name.split('.').map((key) => key.trim())
  if (path.includes('')) doc.syntax('a part of this section name is empty', start)
  return quoted === undefined ? path : [...path, quoted]
}

export function readIni(doc: Document): ConfigNode {
  const { path } = doc
  const root = doc.node('map', 0, doc.text.length)
  let section = root
  /** The value that a deeper line would continue. */
  let open: { node: ConfigNode; key: string; indent: number; blanks: number } | undefined

  const enter = (line: Line): void => {
    const end = line.start + line.text.length
    path.length = 0
    section = root
    for (const key of sectionPath(doc, line)) {
      path.push(key)
      const child = section.child(key) ?? doc.node('map', line.start, end)
      if (child.kind !== 'map') doc.duplicate(path, child.start, line.start)
      section.setChild(key, child)
      section = child
    }
    doc.mark(section, { tail: end })?.spans.push([line.start, end])
  }

  const extend = (node: ConfigNode, gap: number, line: Line, key: string): void => {
    const more = withoutComment(line.text)
    if (/^\[.*]$/.test(more) || (node.value && /^[\w.-]+ ?=(?!=)/.test(more))) {
      doc.warn(
        'continued_value',
        'this line is indented, so it continues the value above it',
        line.start,
        [...path, key].join('.'),
      )
    }
    if (node.start === node.end) node.start = line.start
    node.value = node.text = node.value ? `${node.value}${'\n'.repeat(gap + 1)}${more}` : more
    node.end = line.start + more.length
    const mark = doc.mark(node)
    if (mark)
      Object.assign(mark, {
        value: [node.start, node.end],
        spans: mark.spans.with(0, [mark.spans[0]?.[0] ?? 0, node.end]),
      })
  }

  const assign = ({ text, start, indent }: Line): ConfigNode => {
    const cut = withoutComment(text).search(/[=:]/)
    const name = cut < 0 ? withoutComment(text) : text.slice(0, cut).trimEnd()
    if (!name || (cut < 0 && !/^[\p{L}\d_][\p{L}\d_./@-]*$/u.test(name)))
      doc.syntax('expected key = value, or a [section]', start)
    let node: ConfigNode
    if (cut < 0) node = doc.node('leaf', start, start + name.length, true)
    else {
      const { value, offset, length } = readValue(text.slice(cut + 1))
      node = doc.string(start + cut + 1 + offset, start + cut + 1 + offset + length, value)
    }
    doc.entry(node, start)
    const listed = name.endsWith('[]')
    const key = listed ? name.slice(0, -2).trimEnd() : name
    const earlier = section.child(key)
    if (earlier && earlier.kind !== (listed ? 'array' : 'leaf')) doc.duplicate([...path, key], earlier.start, start)
    if (listed) {
      const list = earlier ?? doc.node('array', node.start, node.end)
      list.end = node.end
      section.setChild(key, list.setChild(`${list.entries?.size}`, node))
    } else {
      if (earlier) doc.override([...path, key], earlier, node)
      section.setChild(key, node)
    }
    open = cut < 0 ? undefined : { node, key, indent, blanks: 0 }
    return node
  }

  for (const line of linesOf(doc.text)) {
    if (!line.text && open) open.blanks++
    if (!line.text || /^[;#]/.test(line.text)) continue
    if (open && line.indent > open.indent) {
      extend(open.node, open.blanks, line, open.key)
      open.blanks = 0
      doc.mark(section, { tail: open.node.end })
    } else if (line.text[0] === '[') {
      open = undefined
      enter(line)
    } else {
      const { end } = assign(line)
      doc.mark(section, { tail: end, prefix: doc.marks && doc.text.slice(line.start - line.indent, line.start) })
    }
  }
  return root
}
