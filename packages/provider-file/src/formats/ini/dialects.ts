import type { ConfigNode, KeyPath } from '@varve/tree'
import { safe, unsafe } from 'ini'
import type { Attempts, Syntax } from '../editing/syntax.js'
import type { Mark, Piece } from '../shared/document.js'
import { besideKey, editContinued, editIndented } from './multiline.js'
import { readIni } from './read.js'
import { readGitIni } from './read-git.js'
import { readValue } from './read-line.js'
import { readNpmIni } from './read-npm.js'
import { readSystemdIni } from './read-systemd.js'

/** How one dialect reads, and writes each part of a line. What it writes is read back, and refused if it differs. */
export interface Dialect {
  readonly read: Syntax['read']
  readonly strictLineEnds?: boolean
  /** What stands between a key and its value, where the file has no example. */
  readonly equals: string
  /** What stands before a key in a section, where the file has no example. */
  readonly indent: string
  /** The file's own program reads no key that is outside a section. */
  readonly needsSection?: boolean
  key(key: string): string
  header(path: KeyPath): string
  /** The ways to write a value, best first. `quote` is the first character of the one that is being replaced. */
  values(text: string, quote?: string): string[]
  /** Changes only some lines of a value. */
  editLines?(text: string, pieces: readonly Piece[], value: string): Attempts
  /** Puts a value of one line beside its key, in place of one that starts below it. */
  besideKey?(text: string, mark: Mark | undefined, value: string): Attempts
  respell?(path: KeyPath, root: ConfigNode): KeyPath
}

const standard: Dialect = {
  read: readIni,
  equals: ' = ',
  indent: '',
  key: (key) => key,
  header(path) {
    const last = path.at(-1) as string
    const outer = path.slice(0, -1)
    const quoted = outer.length > 0 && (/[.\]"]|^\s|\s$|^$/.test(last) || outer.some((key) => key.includes('.')))
    return quoted ? `[${outer.join('.')} "${last}"]` : `[${path.join('.')}]`
  },
  values(text, quote = '') {
    // There are no escapes, so further lines can only be continuation lines.
    if (text.includes('\n')) return [text.replace(/\n(?=[^\n])/g, '\n    ')]
    const forms = [...(/["']/.test(quote) ? [quote + text + quote] : []), text, `"${text}"`, `'${text}'`]
    const fitting = forms.filter((form) => [` ${form}`, ` ${form} ; `].every((rest) => readValue(rest).value === text))
    return fitting.length > 0 ? fitting : [text]
  },
  editLines: (text, pieces, value) => editIndented(text, pieces, value, (line) => standard.values(line)[0] ?? line),
  besideKey: (text, mark, value) => (value.includes('\n') ? [] : besideKey(text, mark, standard.values(value))),
}

const npm: Dialect = {
  read: readNpmIni,
  equals: '=',
  indent: '',
  key: safe,
  header: (path) => `[${safe(path.map((key) => key.replaceAll('.', '\\.')).join('.'))}]`,
  // `safe` is not always undone by `unsafe`.
  values: (text) => [unsafe(safe(text)) === text ? safe(text) : JSON.stringify(text)],
  respell(path, root) {
    const [first = ''] = path
    // The dots in a registry's address, or in a scope, do not separate levels.
    const isOneKey = /^(?:\/\/|@)/.test(first) && root.child(first)?.kind !== 'map'
    const isItem = path.some((_, depth) => root.child(path.slice(0, depth).join('.'))?.isArray())
    return isOneKey && !isItem ? [path.join('.')] : path
  },
}

function gitEscaped(text: string): string {
  return text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t').replaceAll('\b', '\\b')
}

/** The spelling that a section already has for a name, in any case. */
function gitSpelling(section: ConfigNode | undefined, name: string, isSection: boolean): string {
  for (const [key, child] of section?.entries ?? []) {
    if (key.toLowerCase() === name.toLowerCase() && (child.kind === 'map') === isSection) return key
  }
  return name
}

const git: Dialect = {
  read: readGitIni,
  strictLineEnds: true,
  equals: ' = ',
  indent: '\t',
  needsSection: true,
  key: (key) => key,
  header([section, ...rest]) {
    return rest.length > 0 ? `[${section} "${rest.join('.').replace(/["\\]/g, '\\$&')}"]` : `[${section}]`
  },
  values(text, quote) {
    const needsQuotes = quote === '"' || /^ | $|[;#\r]/.test(text)
    return [needsQuotes ? `"${gitEscaped(text)}"` : gitEscaped(text)]
  },
  editLines(text, pieces, value) {
    return editContinued(text, pieces, value, (part, continued) => {
      const escaped = gitEscaped(part)
      // The changed lines may start or end inside quotes.
      const forms = [escaped, `"${escaped}"`, `"${escaped}`, `${escaped}"`]
      // Outside quotes, versions of git differ on a carriage return.
      return part.includes('\r') || (part === '' && !continued) ? [] : forms
    })
  },
  respell(path, root) {
    const [first = '', ...rest] = path
    const section = gitSpelling(root, first, true)
    const name = rest.pop()
    if (name === undefined) return [section]
    // All between the first dot and the last is one subsection.
    const holder = rest.length > 0 ? [section, rest.join('.')] : [section]
    return [...holder, gitSpelling(root.get(holder), name, false)]
  },
}

const systemd: Dialect = {
  read: readSystemdIni,
  equals: '=',
  indent: '',
  needsSection: true,
  key: (key) => key,
  header: (path) => `[${path.join('.')}]`,
  values: (text) => [text],
  editLines(text, pieces, value) {
    return editContinued(text, pieces, value, (part, continued) => {
      // The backslash stands for the space that ends a continued line.
      if (continued) return [part.slice(0, -1)]
      return part === '' ? [] : [part]
    })
  },
}

export const DIALECTS = { standard, npm, git, systemd } as const
