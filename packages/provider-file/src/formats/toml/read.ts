import type { ConfigNode } from '@varve/tree'
import type { AST } from 'toml-eslint-parser'
import { tomlLibrary } from '../../toml-library.js'
import { Document } from '../shared/document.js'
import type { ReadingSyntax } from '../shared/reader.js'
import { printKey } from './key.js'
import { weighToml } from './weigh.js'

const nameOf = (key: AST.TOMLBare | AST.TOMLQuoted): string => (key.type === 'TOMLBare' ? key.name : key.value)

function build(doc: Document, program: AST.TOMLProgram): ConfigNode {
  const { text, path } = doc

  const scalar = (node: AST.TOMLValue): ConfigNode => {
    const [start, end] = node.range
    const written = text.slice(start, end)
    if (node.kind === 'string') return doc.string(start, end, node.value)
    if (node.kind === 'integer') {
      // Through the bigint, since an integer has no -0.
      const integer = Number.isSafeInteger(node.value) ? Number(node.bigint) : node.bigint
      return doc.node('leaf', start, end, integer, written)
    }
    if (node.kind === 'float' || node.kind === 'boolean') return doc.node('leaf', start, end, node.value, written)
    return doc.string(start, end, written)
  }

  const value = (node: AST.TOMLContentNode): ConfigNode => {
    if (node.type === 'TOMLValue') return scalar(node)
    const out = doc.node(node.type === 'TOMLArray' ? 'array' : 'map', ...node.range)
    doc.mark(out, { bracketed: true })
    if (node.type === 'TOMLInlineTable') for (const pair of node.body) assign(out, pair)
    else {
      for (const [index, item] of node.elements.entries()) {
        path.push(`${index}`)
        const child = value(item)
        path.pop()
        doc.add(out, `${index}`, child)
      }
    }
    return out
  }

  /** Steps into a child, which is made if the text has only implied it so far. */
  const enter = (parent: ConfigNode, key: string, kind: 'map' | 'array', [start, end]: AST.Range): ConfigNode => {
    path.push(key)
    if (!parent.hasChild(key)) parent.setChild(key, doc.node(kind, start, end))
    return parent.child(key) as ConfigNode
  }

  const assign = (table: ConfigNode, { key, value: content, range }: AST.TOMLKeyValue): void => {
    const depth = path.length
    const keys = key.keys.map(nameOf)
    const last = keys.pop() as string
    let parent = table
    doc.mark(table, { tail: range[1], prefix: '' })
    for (const each of keys) {
      parent = enter(parent, each, 'map', range)
      doc.mark(parent, { tail: range[1], prefix: doc.marks && `${path.slice(depth).map(printKey).join('.')}.` })
    }
    path.push(last)
    const child = value(content)
    path.pop()
    doc.add(parent, last, child, range[0])
    path.length = depth
  }

  const root = doc.node('map', 0, text.length)
  for (const item of program.body[0].body) {
    path.length = 0
    if (item.type === 'TOMLKeyValue') assign(root, item)
    else {
      const { resolvedKey: keys, range } = item
      const table = keys.reduce<ConfigNode>(
        (parent, key, index) => enter(parent, `${key}`, typeof keys[index + 1] === 'number' ? 'array' : 'map', range),
        root,
      )
      doc.mark(table, { tail: item.key.range[1], prefix: '' })?.spans.push([range[0], item.key.range[1]])
      for (const pair of item.body) assign(table, pair)
    }
  }
  return root
}

const REPEAT = 'varve-repeated-'
/** What the first repeat, which is the one that is reported, is renamed with. */
const FIRST_REPEAT = 'varve-repeated-0-'
/** Each further repeat in the file costs another parse. */
const MOST_RENAMES = 8

/** The parser says only where a key is repeated. Renaming it there lets us find where it was first set. */
function duplicate(doc: Document, at: number): never {
  const { parseTOML, ParseError } = tomlLibrary()
  let { text } = doc
  let again = at
  for (let tries = 0; tries < MOST_RENAMES; tries++) {
    const isQuoted = text[again] === '"' || text[again] === "'"
    const cut = isQuoted ? again + 1 : again
    text = `${text.slice(0, cut)}${REPEAT}${tries}-${text.slice(cut)}`
    try {
      const renamed = new Document(text, doc.from.name ?? '', { limits: doc.limits })
      const root = build(renamed, parseTOML(text, { tomlVersion: '1.1' }))
      root.walk((_, path) => {
        const index = path.findIndex((key) => key.startsWith(FIRST_REPEAT))
        if (index < 0) return
        const real = [...path.slice(0, index), (path[index] as string).slice(FIRST_REPEAT.length)]
        const first = root.get(real)
        if (first) doc.duplicate(real, first.start, at)
      })
    } catch (error) {
      if (!(error instanceof ParseError)) throw error
      again = error.index
    }
  }
  return doc.syntax('this key is already set', at, 'duplicate_key')
}

function readToml(doc: Document): ConfigNode {
  // The parser would take it for a line end.
  if (doc.text.includes('\r')) doc.syntax('a carriage return must be followed by a line feed', doc.text.indexOf('\r'))
  weighToml(doc)
  const { parseTOML, ParseError } = tomlLibrary()
  let program: AST.TOMLProgram
  try {
    program = parseTOML(doc.text, { tomlVersion: '1.1' })
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    if (error.message.startsWith('Defining a key')) duplicate(doc, error.index)
    doc.syntax(
      error.message.replace(/(?<=code point) \S+/, '').replace(/^./, (letter) => letter.toLowerCase()),
      error.index,
    )
  }
  return build(doc, program)
}

export const tomlReading: ReadingSyntax = { name: 'toml', readsPlainTree: true, strictLineEnds: true, read: readToml }
