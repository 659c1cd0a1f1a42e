import type { ConfigNode, KeyPath } from '@varve/tree'
import { asText } from '../editing/compare.js'
import {
  linesAfter,
  linesAtEnd,
  linesBefore,
  removeLines,
  replaceValue,
  spansUnder,
  withoutLines,
} from '../editing/lines.js'
import type { Attempts, Splice, Syntax, Target } from '../editing/syntax.js'
import type { Document } from '../shared/document.js'
import { indentAt, indented } from '../shared/text.js'
import { DIALECTS, type Dialect } from './dialects.js'
import { printEntry, printSections, type Style, styleOf } from './print.js'

/** The options of the INI format. */
export interface IniOptions {
  /**
   * Whose INI rules to follow: those of git, of systemd, or of the `ini` package that npm, rc and nconf use.
   * @default detected from the file's name, or else the general rules
   */
  readonly dialect?: 'npm' | 'git' | 'systemd'
}

function replace(dialect: Dialect, { doc, root, parent, key }: Target, old: ConfigNode, value: ConfigNode): Attempts {
  const { text } = doc
  if (old.kind === 'map' || value.kind === 'map') return []
  if (old.isArray() !== value.isArray()) {
    // Between `key` and `key[]` the whole entry changes, in the place of its last line.
    const [[start, end] = [0, 0], ...others] = spansUnder(doc, old).sort((a, b) => b[0] - a[0])
    const name = homeOf(doc, parent, key).key
    const lines = printEntry(styleOf(dialect, doc, parent, root), name, value).join(`\n${indentAt(text, start)}`)
    return [[[start, end, lines], ...others.map((span) => withoutLines(text, span))]]
  }
  if (value.entries) return []

  const mark = doc.marks?.get(old)
  const isBareKey = mark?.spans[0]?.[0] === old.start
  let lead = ''
  if (isBareKey) lead = text.slice(old.start, old.end) + styleOf(dialect, doc, parent, root).equals
  else if (old.start === old.end && text[old.start - 2] === ' ') lead = ' '
  const forms = dialect
    .values(asText(value), text[old.start])
    .map((form) => lead + form.replaceAll('\n', `\n${indentAt(text, old.start)}`))
  const raised = dialect.besideKey?.(text, mark, asText(value)) ?? []
  const byLine = dialect.editLines?.(text, mark?.pieces ?? [], asText(value)) ?? []
  return [...raised, ...byLine, ...replaceValue(doc, old, forms)]
}

/** A section, the keys that lead down to it, and a key's name in it. */
interface Home {
  readonly section: ConfigNode
  readonly below: KeyPath
  readonly key: string
}

/** Where a key is written. `home.x` belongs under `[home]`, if a value named `home` hides that section. */
function homeOf(doc: Document, parent: ConfigNode, key: string): Home {
  const mark = doc.marks?.get(parent)
  for (const [name, section] of mark?.shadowed ?? []) {
    if (key.startsWith(`${name}.`)) return homeWithin(doc, section, [name], key.slice(name.length + 1))
  }
  return { section: parent, below: [], key }
}

function homeWithin(doc: Document, section: ConfigNode, below: KeyPath, key: string): Home {
  for (const [name, child] of section.entries ?? []) {
    if (child.kind === 'map' && key.startsWith(`${name}.`)) {
      return homeWithin(doc, child, [...below, name], key.slice(name.length + 1))
    }
  }
  const home = homeOf(doc, section, key)
  return { ...home, below: [...below, ...home.below] }
}

function addition(style: Style, { doc, root, parent, path, key }: Target, value: ConfigNode): Splice {
  const { text } = doc
  if (parent.isArray()) {
    const [start, end] = spansUnder(doc, parent).at(-1) ?? [0, 0]
    const name = homeOf(doc, root.get(path.slice(0, -2)) as ConfigNode, path.at(-2) as string).key
    const item = printEntry(style, name, parent.derive('array').setChild('0', value)).join('\n')
    return linesAfter(text, end, indented(item, indentAt(text, start)))
  }
  if (value.kind === 'map') return linesAtEnd(text, printSections(style, value, path).join('\n\n'), true)

  const home = homeOf(doc, parent, key)
  const lines = printEntry(style, home.key, value).join('\n')
  const { tail, prefix } = doc.marks?.get(home.section) ?? {}
  if (tail !== undefined) return linesAfter(text, tail, indented(lines, prefix ?? style.indent))
  if (home.section !== root) {
    const header = style.dialect.header([...path.slice(0, -1), ...home.below])
    return linesAtEnd(text, `${header}\n${indented(lines, style.indent)}`, true)
  }
  const first = spansUnder(doc, root).reduce((least, [start]) => Math.min(least, start), Infinity)
  return first < Infinity ? linesBefore(text, first, `${lines}\n`) : linesAtEnd(text, lines)
}

function insert(dialect: Dialect, target: Target, value: ConfigNode): Attempts {
  const { doc, root, parent } = target
  if (dialect.needsSection && parent === root && value.kind !== 'map') return []
  const own = styleOf(dialect, doc, parent, root)
  // The file's style does not suit every key and value, such as a key with a colon in a file of `a: b` lines.
  const styles = [own, { ...own, equals: dialect.equals }, styleOf(dialect)]
  return styles.map((style) => [addition(style, target, value)])
}

/** Joins the end of a path into the literal key that it has, where it runs through a section that a value hides. */
function literalPath(path: KeyPath, root: ConfigNode): KeyPath {
  let section = root
  for (const [depth, key] of path.slice(0, -1).entries()) {
    const child = section.child(key)
    if (!child) break
    if (child.kind !== 'map') {
      const hides =
        !child.hasChild(path[depth + 1] as string) && section.childKeys().some((each) => each.startsWith(`${key}.`))
      return hides ? [...path.slice(0, depth), path.slice(depth).join('.')] : path
    }
    section = child
  }
  return path
}

function editNamesake(
  dialect: Dialect,
  doc: Document,
  root: ConfigNode,
  path: KeyPath,
  value: ConfigNode | undefined,
): Attempts | undefined {
  let parent = root
  for (const [depth, key] of path.entries()) {
    const old = parent.child(key)
    if (!old) return undefined
    const target: Target = { doc, root, parent, path: path.slice(0, depth + 1), key }
    const isHiding = doc.marks?.get(parent)?.shadowed?.has(key) === true
    if (depth === path.length - 1) {
      if (!value) return isHiding ? removeLines(target, old) : undefined
      const meetsSection = old.kind === 'map' && old.childKeys().length > 0 && value.kind !== 'map'
      return meetsSection ? insert(dialect, target, value) : undefined
    }
    if (old.isLeaf() && value) {
      if (isHiding && value.kind !== 'map')
        return insert(dialect, { ...target, key: path.slice(depth).join('.') }, value)
      return insert(dialect, target, value.derive('map').set(path.slice(depth + 1), value))
    }
    if (old.kind !== 'map') return undefined
    parent = old
  }
  return undefined
}

export function iniSyntax({ dialect: name }: IniOptions): Syntax {
  const dialect: Dialect = DIALECTS[name ?? 'standard'] ?? DIALECTS.standard
  return {
    name: 'ini',
    textual: true,
    strictLineEnds: dialect.strictLineEnds,
    read: dialect.read,
    write(root) {
      if (dialect.needsSection && root.children().some((child) => child.kind !== 'map')) return []
      const sections = printSections(styleOf(dialect), root, [])
      return [sections.map((section) => `${section}\n`).join('\n')]
    },
    respell: (path, root) => literalPath(dialect.respell?.(path, root) ?? path, root),
    editNamesake: (doc, root, path, value) => editNamesake(dialect, doc, root, path, value),
    replace: (target, old, value) => replace(dialect, target, old, value),
    insert: (target, value) => insert(dialect, target, value),
    remove: removeLines,
  }
}
