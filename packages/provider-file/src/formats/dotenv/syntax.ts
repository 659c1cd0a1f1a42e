import { type VariableNames, variableName, variablePath } from '@varve/core'
import type { ConfigNode, KeyPath } from '@varve/tree'
import { asText, leaves } from '../shared/compare.js'
import type { Document } from '../shared/document.js'
import { flatSyntax, nestLines } from '../shared/flat.js'
import { replaceValue } from '../shared/lines.js'
import type { Syntax } from '../shared/syntax.js'
import { lineEnd, matchAt, skip } from '../shared/text.js'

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
  return doc.string(
    start,
    close + 1,
    text[start] === '"' ? inner.replace(/\\(.)/g, (pair, letter) => ESCAPES[letter] ?? pair) : inner,
  )
}

function* entries(doc: Document, names: VariableNames): Generator<[KeyPath, ConfigNode]> {
  const { text } = doc
  for (let at = skip(BLANK, text, 0); at < text.length; at = skip(BLANK, text, lineEnd(text, at))) {
    if (text[at] === '#') continue
    const [head, variable = ''] = matchAt(NAME, text, at) ?? doc.syntax('expected NAME=value', at)
    const node = readValue(doc, at + head.length).hint({ loose: true, variable })
    doc.entry(node, at)
    at = node.end
    const path = variablePath(variable, names)
    if (path) yield [path, node]
  }
}

/** Writes a value bare or in single quotes if it can, since every reader of these files agrees on those. */
function printValue(node: ConfigNode, quote = ''): string {
  const text = asText(node)
  if (!/["'`]/.test(quote) && /^[\w./:@,+=%-]*$/.test(text)) return text
  if (quote !== '"' && !/['\n\r]/.test(text)) return `'${text}'`
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`
}

export function dotenvSyntax(names: VariableNames): Syntax {
  const { separator = '__' } = names
  const nameOf = (path: KeyPath): string => variableName(['x'], names).slice(0, -1) + path.join(separator).toUpperCase()
  const folded = (path: KeyPath): string => variableName(path).replaceAll('_', '')
  return {
    name: 'dotenv',
    ...flatSyntax((path, node) => `${nameOf(path)}=${printValue(node)}`),
    read: (doc) => nestLines(doc, entries(doc, names)),
    respell(path, root) {
      const wanted = folded(path)
      const same = root.get(path) ? [path] : leaves(root).find(([each]) => folded(each) === wanted)
      return same?.[0] ?? variablePath(variableName(path, names), names) ?? path
    },
    replace: ({ doc }, old, value) => replaceValue(doc, old, [printValue(value, doc.text[old.start])]),
  }
}
