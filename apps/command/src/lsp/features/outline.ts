import type { Index, Place, ProjectFile } from '@varve/project'
import type { Position, Range } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { dotenv } from './syntax/dotenv.js'
import { hcl } from './syntax/hcl.js'
import { ini } from './syntax/ini.js'
import { json, json5 } from './syntax/json.js'
import { properties } from './syntax/properties.js'
import type { Entry, Name, Span, Syntax } from './syntax/syntax.js'
import { toml } from './syntax/toml.js'
import { yaml } from './syntax/yaml.js'

/** One open file under one definition. The index may be older than the document. */
export interface Subject {
  readonly document: TextDocument
  readonly file: ProjectFile
  readonly index: Index
}

const SYNTAXES = new Map(Object.entries({ dotenv, hcl, ini, json, json5, properties, toml, yaml }))

/** The entries in a document's current text. Its offsets leave out a byte-order mark. */
export class Outline {
  readonly text: string
  /** Undefined for a format that has no scanner, such as a script. */
  readonly syntax: Syntax | undefined
  readonly #document: TextDocument
  readonly #markLength: number
  #entries: readonly Entry[] | undefined

  constructor({ document, file }: Subject) {
    const text = document.getText()
    this.#document = document
    this.#markLength = text.startsWith('\uFEFF') ? 1 : 0
    this.text = text.slice(this.#markLength)
    this.syntax = SYNTAXES.get(file.format ?? '')
  }

  get entries(): readonly Entry[] {
    this.#entries ??= this.syntax?.scan(this.text) ?? []
    return this.#entries
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.#document.offsetAt(position) - this.#markLength)
  }

  rangeOf({ start, end }: Span): Range {
    const positionAt = (offset: number): Position => this.#document.positionAt(offset + this.#markLength)
    return { start: positionAt(start), end: positionAt(end) }
  }

  spanOf({ range }: Place): Span {
    const offsetOf = ({ line, column }: Place['range']['start']): number =>
      this.offsetAt({ line: line - 1, character: column - 1 + (line === 1 ? this.#markLength : 0) })
    return { start: offsetOf(range.start), end: offsetOf(range.end) }
  }

  /** The entries that hold an offset, innermost first. */
  around(offset: number): Entry[] {
    return this.entries.filter((entry) => holds(entry, offset)).reverse()
  }
}

/** Whether an offset is in a span or at its end. */
export function holds(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end
}

/** The span of all the parts of an entry's key. An item has none, so its span is empty. */
export function keySpan({ names, start }: Entry): Span {
  return { start: names[0]?.start ?? start, end: names.at(-1)?.end ?? start }
}

/** The index of one of an entry's names in its path. */
export function depthOf(entry: Entry, name: Name): number {
  return entry.path.length - entry.names.length + entry.names.indexOf(name)
}
