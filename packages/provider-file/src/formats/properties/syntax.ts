import { type ConfigNode, isIndex, type KeyPath } from '@varve/tree'
import { asText, leaves } from '../editing/compare.js'
import { flatSyntax } from '../editing/flat.js'
import { replaceValue } from '../editing/lines.js'
import type { Syntax } from '../editing/syntax.js'
import type { Document } from '../shared/document.js'
import { nestLines } from '../shared/nest-lines.js'
import { unicodeEscape } from '../shared/quote.js'
import { lineEnd, skip } from '../shared/text.js'

const BLANK = /[ \t\f\n]*/y
const SPACE = /[ \t\f]*/y
const KEY = /[^\\=: \t\f\n]*/y
const VALUE = /[^\\\n]*/y
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' }

function* entries(doc: Document): Generator<[KeyPath, ConfigNode]> {
  const { text } = doc
  let at = 0

  /** Steps over a backslash that ends a line, and the next line's indentation. */
  const joinLines = (): void => {
    while (text[at] === '\\' && (text[at + 1] ?? '\n') === '\n') at = skip(SPACE, text, Math.min(at + 2, text.length))
  }
  const space = (): void => {
    at = skip(SPACE, text, at)
    joinLines()
  }
  const next = (): string => {
    joinLines()
    return text[at] === '\n' ? '' : (text[at++] ?? '')
  }
  const run = (plain: RegExp): string => {
    let result = ''
    for (;;) {
      joinLines()
      const start = at
      at = skip(plain, text, at)
      result += text.slice(start, at)
      if (text[at] !== '\\') return result
      if ((text[at + 1] ?? '\n') === '\n') continue
      const backslash = at
      const letter = text[at + 1] as string
      at += 2
      const hex = letter === 'u' ? next() + next() + next() + next() : undefined
      if (hex === undefined) result += ESCAPES[letter] ?? letter
      else if (/^[\da-f]{4}$/i.test(hex)) result += String.fromCharCode(Number.parseInt(hex, 16))
      else doc.syntax('expected four hex digits in this escape; write a backslash as two', backslash)
    }
  }

  for (at = skip(BLANK, text, at); at < text.length; at = skip(BLANK, text, at)) {
    const start = at
    joinLines()
    if (/[#!\n]/.test(text[at] ?? '\n')) {
      at = lineEnd(text, at)
      continue
    }
    const key = run(KEY)
    space()
    if (text[at] === '=' || text[at] === ':') at++
    space()
    const valueStart = at
    const value = run(VALUE)
    const node = doc.string(valueStart, at, value)
    doc.entry(node, start)
    // Spring writes an item as `hosts[0]`. It is one only where there is a list, and otherwise the key stays as it is.
    const asItem = key.replace(/(?<=[^.])\[(0|[1-9]\d*)](?=$|[.[])/g, '.$1')
    if (asItem !== key) node.hint({ loose: true, otherNames: [asItem.split('.')] })
    yield [key.split('.'), node]
  }
}

/** Escapes as Java does, so that the file is ASCII and reads the same in any encoding. */
function escaped(text: string, special: RegExp): string {
  return text
    .replaceAll('\\', '\\\\')
    .replace(special, '\\$&')
    .replace(/[^ -~]/g, (character) => {
      const letter = Object.keys(ESCAPES).find((each) => ESCAPES[each] === character)
      return letter ? `\\${letter}` : unicodeEscape(character)
    })
}

const printValue = (node: ConfigNode): string => escaped(asText(node), /^[ =:]/)

/** The separator that ends the text before a value, without the spaces that only line values up. */
function separatorOf(model: string): string {
  const [, before, sign, after] = /( *)([=:])( *)$/.exec(model) ?? []
  if (!sign) return '='
  return `${before ? ' ' : ''}${sign}${after ? ' ' : ''}`
}

const withoutIndexes = (name: string): string => name.replace(/\[\d+]/g, '[]')

/** Puts an index in brackets where the file spells that list so, or the same list in another item. */
function withBrackets(path: KeyPath, root: ConfigNode): KeyPath {
  if (!path.some((key) => isIndex(key))) return path
  const names = leaves(root).map(([keys]) => keys.join('.'))
  const spelt: string[] = []
  for (const key of path) {
    const dotted = `${[...spelt, key].join('.')}.`
    const item = `${withoutIndexes(spelt.join('.'))}[]`
    const isBracketed =
      spelt.length > 0 &&
      isIndex(key) &&
      !names.some((name) => `${name}.`.startsWith(dotted)) &&
      names.some((name) => withoutIndexes(name).startsWith(item))
    spelt.push(isBracketed ? `${spelt.pop()}[${key}]` : key)
  }
  return spelt
}

export const propertiesSyntax: Syntax = {
  name: 'properties',
  ...flatSyntax((path, node, model) => escaped(path.join('.'), /[ =:#!]/g) + separatorOf(model) + printValue(node)),
  read: (doc) => nestLines(doc, entries(doc)),
  respell: withBrackets,
  // A key that stood alone has no separator yet.
  replace: ({ doc }, old, value) => replaceValue(doc, old, [printValue(value), `=${printValue(value)}`]),
}
