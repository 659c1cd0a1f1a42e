import { type ConfigNode, fail, fromPlain } from '@varve/tree'
import { parse, unsafe } from 'ini'
import type { Document } from '../shared/document.js'
import { countOf } from '../shared/heap.js'
import { isComment, linesOf } from './lines.js'

/** `ini` builds each key and value one character at a time. */
const CHARACTER_BYTES = 32
const LINE_BYTES = 40

/** `ini` cannot be stopped halfway, so this finds out first whether the heap can hold what it would make. */
function weigh(doc: Document): void {
  for (const { text, start } of linesOf(doc.text)) {
    doc.reserve(LINE_BYTES, start)
    if (!text || isComment(text)) continue
    doc.reserve(text.length * CHARACTER_BYTES, start)
    if (text[0] === '[') doc.reserveNodes(0, countOf(text, '.') + 1, start)
    else doc.reserveNodes(1, 0, start)
    // What is in single quotes is read as JSON.
    if (text.includes("'")) doc.reserveNodes(countOf(text, ','), countOf(text, '[') + countOf(text, '{'), start)
  }
}

/** Takes the values from `ini`, which has no positions, then finds each one's line. */
export function readNpmIni(doc: Document): ConfigNode {
  const { text } = doc
  weigh(doc)
  let data: unknown
  try {
    data = parse(text)
  } catch {
    doc.syntax('a section has the name of a key above it', 0)
  }
  const root = fromPlain(data, doc.from, doc.limits)
  const items = new Map<ConfigNode, number>()
  let section: ConfigNode | undefined = root
  for (const { text: line, start, indent } of linesOf(text)) {
    if (!line || isComment(line)) continue
    const header = indent ? undefined : /^\[([^\]]*)]$/.exec(line)?.[1]
    const cut = line.indexOf('=')
    const name = String(unsafe(header ?? (cut < 0 ? line : line.slice(0, cut))))
    const path = header === undefined ? [name.replace(/(?<=.)\[]$/, '')] : name.split(/(?<!\\)\./)
    // `ini` would drop the key without a word.
    if (path.includes('__proto__')) fail('forbidden_key', 'this key is not allowed', '__proto__', doc.origin(start))
    const end = start + line.length
    if (header !== undefined) {
      section = root.get([...path.slice(0, -1), (path.at(-1) as string).replaceAll('\\.', '.')])
      if (section) doc.mark(Object.assign(section, { start, end }), { tail: end })?.spans.push([start, end])
      continue
    }
    let node: ConfigNode | undefined = section?.get(path)
    if (node?.isArray() && path[0] !== name) {
      const index = items.get(node) ?? 0
      items.set(Object.assign(node, { start: index ? node.start : start, end }), index + 1)
      node = node.child(`${index}`)
    }
    if (!node || !section) continue
    const rest = line.slice(cut + 1).trimStart()
    const comment = /^(["']).*\1$/.test(rest) ? -1 : rest.search(/(?<!\\)[;#]/)
    node.start = end - rest.length
    node.end = node.start + (comment < 0 ? rest : rest.slice(0, comment).trimEnd()).length
    doc.entry(node, start)
    doc.mark(section, { tail: end })
  }
  return root
}
