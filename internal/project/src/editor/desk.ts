// During one analysis, file sources read through a `Desk`. It serves the editor's unsaved text, and records what they parse.
import { statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import type { Provider } from '@varve/core'
import { ConfigError, type ConfigNode, formatOrigin, type KeyPath, layersOf, type Range } from '@varve/tree'
import { leavesOf } from '../lint/trees.js'
import { isolated } from '../project.js'
import { EDITOR, realPathOf } from '../unsaved.js'
import type { ImportLink, Question, SecretEntry } from './analysis.js'
import { lacksKey } from './missing-key.js'

const IMPORT_KEY = '$import'
/** While `globalThis` has this key, no key command runs. */
const LOCAL_ONLY = Symbol.for('varve.localOnly')
/** The key, in a load's context, of its `Reader`. */
export const READER: unique symbol = Symbol('reader')

/** A provider as the definition gave it for a profile. */
export interface Reader {
  readonly profile: string | undefined
  readonly provider: Provider
}

/** One value as its file has it. */
export interface WrittenValue {
  readonly path: KeyPath
  readonly variable: string | undefined
  readonly range: Range
  readonly isEmpty: boolean
  /** Its origin as text, by which lint knows it. */
  readonly id: string
}

/** A file that a source has tried to parse. */
export interface SeenFile {
  readonly path: string
  readonly format: string
  readonly readers: Reader[]
  /** By the name that origins have for the file. */
  readonly values: Map<string, readonly WrittenValue[]>
  isBroken: boolean
}

/** The name that a `SecretEntry` has for a value. */
export function entryName({ path, variable }: Pick<WrittenValue, 'path' | 'variable'>): string {
  return variable ?? path.join('.')
}

function valuesIn(root: ConfigNode): WrittenValue[] {
  return layersOf(root)
    .flatMap((layer) => leavesOf(layer))
    .flatMap(({ path, node }) => {
      const { origin } = node
      if (!origin.range || path[0] === IMPORT_KEY) return []
      const isEmpty = node.isLeaf() && (node.value ?? '') === ''
      return { path, isEmpty, variable: node.hints?.variable, range: origin.range, id: formatOrigin(origin) }
    })
}

/** The load then hides these values wherever they go: in messages, under other keys and inside other values. */
function markSecrets(root: ConfigNode, names: ReadonlySet<string>): void {
  if (names.size === 0) return
  for (const { path, node } of layersOf(root).flatMap((layer) => leavesOf(layer))) {
    if (names.has(entryName({ path, variable: node.hints?.variable }))) node.hint({ secret: true })
  }
}

function isSpecial(path: string): boolean {
  try {
    const stats = statSync(path)
    return !stats.isFile() && !stats.isDirectory()
  } catch {
    return false
  }
}

export class Desk {
  /** Every file that was read or looked for. */
  readonly wanted = new Set<string>()
  readonly seen = new Map<string, SeenFile>()
  /** The absolute paths, by the names that origins have. */
  readonly paths = new Map<string, string>()
  /** The named pipes and devices that were treated as empty, since reading one may block. */
  readonly unread = new Set<string>()
  /** The `$import` items that sources have followed, each once. */
  readonly imports = new Map<string, ImportLink>()
  readonly remote: boolean
  readonly #texts = new Map<string, Buffer>()
  readonly #foreignSecrets: readonly SecretEntry[]

  constructor({ texts, remote, foreignSecrets = [] }: Question) {
    this.remote = remote
    this.#foreignSecrets = foreignSecrets
    // Add a byte-order mark, so that the text is read as UTF-8 whatever a source's `encoding` is.
    for (const [path, text] of Object.entries(texts))
      this.#texts.set(realPathOf(path), Buffer.from(text.replace(/^\uFEFF?/, '\uFEFF')))
  }

  unsaved(path: string): Buffer | undefined {
    return this.#texts.get(realPathOf(path))
  }

  /** The names of the values in a file that other definitions treat as secret. */
  foreignSecretsIn(path: string): Set<string> {
    const real = realPathOf(path)
    return new Set(this.#foreignSecrets.filter(({ file }) => file === real).map(({ name }) => name))
  }

  bytesOf(path: string): Buffer | undefined {
    this.wanted.add(path)
    const bytes = this.unsaved(path)
    if (bytes || this.remote || !isSpecial(path)) return bytes
    this.unread.add(path)
    return Buffer.alloc(0)
  }

  namesIn(folder: string): string[] {
    const real = realPathOf(folder)
    return [...this.#texts.keys()].filter((path) => dirname(path) === real).map((path) => basename(path))
  }

  noteImport(target: string, file: string, range: Range | undefined): void {
    if (range) this.imports.set(JSON.stringify([file, range.start]), { place: { file, range }, target })
  }

  parse(
    { shown, absolute: path }: { shown: string; absolute: string },
    format: string,
    { [READER]: reader }: { [READER]?: Reader },
    parse: () => ConfigNode,
  ): ConfigNode {
    const file: SeenFile = this.seen.get(path) ?? {
      path,
      format,
      readers: [],
      values: new Map(),
      isBroken: false,
    }
    this.seen.set(path, file)
    this.paths.set(shown, path)
    if (reader) file.readers.push(reader)
    try {
      const root = parse()
      markSecrets(root, this.foreignSecretsIn(path))
      if (!file.values.has(shown)) file.values.set(shown, valuesIn(root))
      return root
    } catch (error) {
      file.isBroken ||= !(error instanceof ConfigError && lacksKey(error.issues))
      throw error
    }
  }
}

let last: Promise<unknown> = Promise.resolve()

/** Runs `work` with the editor's texts in place of their files. The hook is global, so calls run one at a time. */
export function atDesk<Result>(question: Question, work: (desk: Desk) => Promise<Result>): Promise<Result> {
  const result = last.then(async () => {
    const desk = new Desk(question)
    Object.assign(globalThis, { [EDITOR]: desk }, !question.remote && { [LOCAL_ONLY]: true })
    try {
      return await isolated(() => work(desk))
    } finally {
      for (const key of [EDITOR, LOCAL_ONLY]) Reflect.deleteProperty(globalThis, key)
    }
  })
  last = result.then(
    () => {},
    () => {},
  )
  return result
}
