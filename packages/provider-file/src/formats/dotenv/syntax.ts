import { type VariableNames, variableName, variablePath } from '@varve/core'
import type { ConfigNode, KeyPath } from '@varve/tree'
import { asText, leaves } from '../shared/compare.js'
import type { Document } from '../shared/document.js'
import { flatSyntax, nestLines } from '../shared/flat.js'
import { replaceValue } from '../shared/lines.js'
import type { Syntax } from '../shared/syntax.js'
import { lineEnd, matchAt, skip } from '../shared/text.js'
import { valueTexts } from './print.js'
import { isSopsDotenv, readSopsDotenv } from './sops.js'

const BLANK = /\s*/y
const SPACE = /[^\S\n]*/y
const NAME = /(?:export[ \t]+)?([\w.-]+)(?:[^\S\n]*=|:(?=\s))/y
const UNESCAPED = /[^"\\]*/y
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', '"': '"', '\\': '\\' }

/** The offset of the quote that closes the one at `start`, or -1. */
function closingQuote(text: string, start: number): number {
  if (text[start] !== '"') return text.indexOf(text[start] as string, start + 1)
  let at = skip(UNESCAPED, text, start + 1)
  while (text[at] === '\\') at = skip(UNESCAPED, text, at + 2)
  return text[at] === '"' ? at : -1
}

function readValue(doc: Document, afterName: number): ConfigNode {
  const { text } = doc
  const start = skip(SPACE, text, afterName)
  if (!/["'`]/.test(text[start] ?? '')) {
    const rest = text.slice(afterName, lineEnd(text, start))
    const comment = rest.search(/\s#/)
    const value = (comment < 0 ? rest : rest.slice(0, comment)).trim()
    return value ? doc.string(start, start + value.length, value) : doc.string(afterName, afterName, '')
  }
  const close = closingQuote(text, start)
  if (close < 0) doc.syntax('this quote is never closed', start)
  if (!/[#\n]/.test(text[skip(SPACE, text, close + 1)] ?? '\n'))
    doc.syntax('expected the end of the line after the closing quote', close + 1)
  const inner = text.slice(start + 1, close)
  const value = text[start] === '"' ? inner.replace(/\\(.)/g, (pair, letter) => ESCAPES[letter] ?? pair) : inner
  const node = doc.string(start, close + 1, value)
  return text[start] === "'" ? node.hint({ literal: true }) : node
}

function* entries(doc: Document, names: VariableNames): Generator<[KeyPath, ConfigNode]> {
  const { text } = doc
  for (let at = skip(BLANK, text, 0); at < text.length; at = skip(BLANK, text, lineEnd(text, at))) {
    if (text[at] === '#') continue
    const [head, variable = ''] = matchAt(NAME, text, at) ?? doc.syntax('expected NAME=value', at)
    const node = readValue(doc, at + head.length).hint({ loose: true, variable, unprefixed: !names.prefix })
    doc.entry(node, at)
    at = node.end
    const path = variablePath(variable, names)
    if (path) yield [path, node]
  }
}

/** The letters and digits of a path's name. */
function folded(path: KeyPath): string {
  return variableName(path).replaceAll('_', '')
}

/** Returns whether a name breaks between words wherever a path does between keys: `A_B` for `a.b`, but not `AB`. */
function breaksLike(name: KeyPath, path: KeyPath): boolean {
  const words = variableName(name).split('_')
  const starts = new Set(words.map((_, count) => words.slice(0, count).join('')))
  return path.every((_, depth) => depth === 0 || starts.has(folded(path.slice(0, depth))))
}

function byFoldedName(root: ConfigNode): Map<string, KeyPath[]> {
  const paths = new Map<string, KeyPath[]>()
  for (const [path] of leaves(root)) {
    const name = folded(path)
    paths.set(name, [...(paths.get(name) ?? []), path])
  }
  return paths
}

export function dotenvSyntax(names: VariableNames): Syntax {
  const { separator = '__' } = names
  const nameOf = (path: KeyPath): string => variableName(['x'], names).slice(0, -1) + path.join(separator).toUpperCase()
  /** Kept for each tree, since every edit of a batch asks. */
  const indexes = new WeakMap<ConfigNode, Map<string, KeyPath[]>>()
  return {
    name: 'dotenv',
    ...flatSyntax((path, node, model) => {
      const [value] = valueTexts(asText(node))
      const keyword = /^export\s/.test(model) ? 'export ' : ''
      return value === undefined ? undefined : `${keyword}${nameOf(path)}=${value}`
    }),
    keepsCarriageReturns: isSopsDotenv,
    read: (doc) => (isSopsDotenv(doc.text) ? readSopsDotenv(doc, names) : nestLines(doc, entries(doc, names))),
    respell(path, root) {
      if (root.get(path)?.isLeaf()) return path
      const index = indexes.get(root) ?? byFoldedName(root)
      indexes.set(root, index)
      const alike = index.get(folded(path)) ?? []
      const same = alike.find((each) => each.join('.') === path.join('.'))
      if (same || root.get(path)) return path
      const other = alike.find((each) => breaksLike(each, path) && breaksLike(path, each.join('.').split('.')))
      return other ?? variablePath(variableName(path, names), names) ?? path
    },
    replace: ({ doc }, old, value) =>
      value.entries ? [] : replaceValue(doc, old, valueTexts(asText(value), doc.text.slice(old.start, old.end))),
  }
}
