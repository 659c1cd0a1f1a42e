import type { ConfigNode, KeyPath } from '@varve/tree'
import { safe, unsafe } from 'ini'
import { asText } from '../shared/compare.js'
import {
  linesAfter,
  linesAtEnd,
  linesBefore,
  removeLines,
  replaceValue,
  spansUnder,
  withoutLines,
} from '../shared/lines.js'
import type { Syntax } from '../shared/syntax.js'
import { indentAt, indented } from '../shared/text.js'
import { readIni, readValue } from './read.js'
import { readNpmIni } from './read-npm.js'

/** The options of INI. */
export interface IniOptions {
  /** `npm` gives exactly what the `ini` package gives, for `.npmrc` and files written for rc or nconf. */
  readonly dialect?: 'npm'
}

/** How one dialect reads, and writes each part of a line. */
interface Dialect {
  readonly read: Syntax['read']
  readonly equals: string
  key(key: string): string
  header(path: KeyPath): string
  /** `quote` is the first character of the value that is being replaced. */
  value(node: ConfigNode, quote?: string): string
}

const standard: Dialect = {
  read: readIni,
  equals: ' = ',
  key: (key) => key,
  header(path) {
    const last = path.at(-1) as string
    return path.length > 1 && /[.\]"]|^\s|\s$|^$/.test(last)
      ? `[${path.slice(0, -1).join('.')} "${last}"]`
      : `[${path.join('.')}]`
  },
  value(node, quote = '') {
    const text = asText(node)
    const forms = [...(/["']/.test(quote) ? [quote + text + quote] : []), text, `"${text}"`, `'${text}'`]
    // There are no escapes, so further lines can only be continuation lines.
    if (text.includes('\n')) return text.replace(/\n(?=[^\n])/g, '\n    ')
    return forms.find((form) => readValue(` ${form}`).value === text && readValue(` ${form} ; `).value === text) ?? text
  },
}

const npm: Dialect = {
  read: readNpmIni,
  equals: '=',
  key: safe,
  header: (path) => `[${safe(path.map((key) => key.replaceAll('.', '\\.')).join('.'))}]`,
  value(node) {
    const text = asText(node)
    // `safe` is not always undone by `unsafe`.
    return unsafe(safe(text)) === text ? safe(text) : JSON.stringify(text)
  },
}

export function iniSyntax(options: IniOptions): Syntax {
  const { read, equals, ...print } = options.dialect === 'npm' ? npm : standard

  const pairs = (key: string, node: ConfigNode): string[] =>
    (node.isArray() ? node.children() : [node]).map((item) =>
      `${print.key(node.isArray() ? `${key}[]` : key)}${equals}${print.value(item)}`.trimEnd(),
    )

  const sections = (map: ConfigNode, path: KeyPath): string[] => {
    const entries = [...(map.entries ?? [])]
    const own = entries.flatMap(([key, child]) => (child.kind === 'map' ? [] : pairs(key, child)))
    const below = entries.flatMap(([key, child]) => (child.kind === 'map' ? sections(child, [...path, key]) : []))
    const head = path.length && (own.length || !below.length) ? [print.header(path)] : []
    return [[...head, ...own].join('\n'), ...below].filter(Boolean)
  }

  return {
    name: 'ini',
    textual: true,
    read,
    write: (root) => [
      sections(root, [])
        .map((section) => `${section}\n`)
        .join('\n'),
    ],
    replace({ doc, key }, old, value) {
      if (old.isArray() !== value.isArray() && old.kind !== 'map' && value.kind !== 'map') {
        // Between `key` and `key[]` the whole entry changes, in the place of its last line.
        const [[start, end] = [0, 0], ...others] = spansUnder(doc, old).sort((a, b) => b[0] - a[0])
        const lines = pairs(key, value).join(`\n${indentAt(doc.text, start)}`)
        return [[[start, end, lines], ...others.map((span) => withoutLines(doc.text, span))]]
      }
      const text = print.value(value, doc.text[old.start]).replaceAll('\n', `\n${indentAt(doc.text, old.start)}`)
      const spaced = old.start === old.end && doc.text[old.start - 2] === ' ' ? ` ${text}` : text
      // A bare key is its own value, so it gets a separator.
      return value.entries ? [] : replaceValue(doc, old, [spaced, `${print.key(key)}${equals}${text}`])
    },
    insert({ doc, root, parent, path, key }, value) {
      const { text } = doc
      if (parent.isArray()) {
        const [start, end] = spansUnder(doc, parent).at(-1) ?? [0, 0]
        const item = pairs(path.at(-2) as string, parent.derive('array').setChild('0', value)).join('\n')
        return [[linesAfter(text, end, indented(item, indentAt(text, start)))]]
      }
      if (value.kind === 'map') return [[linesAtEnd(text, sections(value, path).join('\n\n'), true)]]
      const lines = pairs(key, value).join('\n')
      const { tail, prefix = '' } = doc.marks?.get(parent) ?? {}
      if (tail !== undefined) return [[linesAfter(text, tail, indented(lines, prefix))]]
      if (parent !== root) return [[linesAtEnd(text, `${print.header(path.slice(0, -1))}\n${lines}`, true)]]
      const first = spansUnder(doc, root).reduce((least, [start]) => Math.min(least, start), Infinity)
      return [[first < Infinity ? linesBefore(text, first, `${lines}\n`) : linesAtEnd(text, lines)]]
    },
    remove: removeLines,
  }
}
