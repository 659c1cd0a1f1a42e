import { type VariableNames, variablePath } from '@varve/core'
import type { ConfigNode, KeyPath } from '@varve/tree'
import type { Document } from '../shared/document.js'
import { nestLines } from '../shared/nest-lines.js'
import type { ReadingSyntax } from '../shared/reader.js'
import { lineEnd, matchAt, skip } from '../shared/text.js'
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

/** With `asWritten`, which only the command passes, each key is the whole name in its own letter case. */
type Naming = VariableNames & { readonly asWritten?: boolean }

function* entries(doc: Document, names: Naming): Generator<[KeyPath, ConfigNode]> {
  const { text } = doc
  for (let at = skip(BLANK, text, 0); at < text.length; at = skip(BLANK, text, lineEnd(text, at))) {
    if (text[at] === '#') continue
    const [head, variable = ''] = matchAt(NAME, text, at) ?? doc.syntax('expected NAME=value', at)
    const node = readValue(doc, at + head.length).hint({ loose: true, variable, unprefixed: !names.prefix })
    doc.entry(node, at)
    at = node.end
    const path = names.asWritten ? [variable] : variablePath(variable, names)
    if (path) yield [path, node]
  }
}

export function dotenvReading(names: VariableNames): ReadingSyntax {
  return {
    name: 'dotenv',
    keepsCarriageReturns: isSopsDotenv,
    read: (doc) => (isSopsDotenv(doc.text) ? readSopsDotenv(doc, names) : nestLines(doc, entries(doc, names))),
  }
}
