import type { ConfigNode, KeyPath } from '@varve/tree'
import { asText } from '../editing/compare.js'
import type { Document } from '../shared/document.js'
import { indentAt, indented } from '../shared/text.js'
import type { Dialect } from './dialects.js'

/** How new lines are laid out. */
export interface Style {
  readonly dialect: Dialect
  /** What stands between a key and its value. */
  readonly equals: string
  /** What stands before a key in a section. */
  readonly indent: string
}

/** The style of the last entry under a node that has a value on its first line. */
function lastStyle(dialect: Dialect, doc: Document, node: ConfigNode): Style | undefined {
  for (const child of node.children().reverse()) {
    const style = lastStyle(dialect, doc, child)
    if (style) return style
  }
  const start = doc.marks?.get(node)?.spans[0]?.[0]
  if (node.entries || start === undefined || node.start === node.end) return undefined
  const [, before, sign, after] = /([ \t]?)([=:])([ \t]*)$/.exec(doc.text.slice(start, node.start)) ?? []
  if (!sign) return undefined
  // Padding that lines values up is not copied.
  return { dialect, equals: `${before ? ' ' : ''}${sign}${after ? ' ' : ''}`, indent: indentAt(doc.text, start) }
}

/** The style of the first of `examples` that shows one, or else the dialect's. */
export function styleOf(dialect: Dialect, doc?: Document, ...examples: ConfigNode[]): Style {
  for (const example of examples) {
    const style = doc && lastStyle(dialect, doc, example)
    if (style) return style
  }
  return { dialect, equals: dialect.equals, indent: dialect.indent }
}

/** The line of a value, or the lines of a list. */
export function printEntry({ dialect, equals }: Style, key: string, node: ConfigNode): string[] {
  const name = dialect.key(node.isArray() ? `${key}[]` : key)
  return (node.isArray() ? node.children() : [node]).map((item) => {
    const [value = ''] = dialect.values(asText(item))
    return value ? name + equals + value : name + equals.trimEnd()
  })
}

/** The text of a map's own section, and of each one under it. */
export function printSections(style: Style, map: ConfigNode, path: KeyPath): string[] {
  const entries = [...(map.entries ?? [])]
  const own = entries.flatMap(([key, child]) => (child.kind === 'map' ? [] : printEntry(style, key, child)))
  const below = entries.flatMap(([key, child]) =>
    child.kind === 'map' ? printSections(style, child, [...path, key]) : [],
  )
  const head = path.length > 0 && (own.length > 0 || below.length === 0) ? [style.dialect.header(path)] : []
  const body = own.map((entry) => indented(entry, style.indent))
  return [[...head, ...body].join('\n'), ...below].filter(Boolean)
}
