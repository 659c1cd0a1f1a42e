import { existsSync } from 'node:fs'
import { dirname, relative, sep } from 'node:path'
import { isWithin, realPathOf, rootAbove } from '@varve/project'
import { Definition, type Host } from './definition.js'
import { definitionsAbove, definitionsUnder, mayRun } from './discovery.js'
import { Documents } from './documents.js'
import { isDataLike } from './paths.js'
import { Turns } from './turns.js'

const POLL_MS = 400
const SEARCH_MS = 30_000
const MOST_STARTING = 3
const MOST_WORKERS = 8

/** The definitions of the editor's folders. None runs until a file that may hold configuration is opened. */
export class Workspace implements Host {
  readonly documents = new Documents()
  readonly starts = new Turns(MOST_STARTING)
  remote = false

  readonly #named: string | undefined
  readonly #onChange: () => void
  readonly #definitions = new Map<string, Definition>()
  readonly #timers = [setInterval(() => this.#poll(), POLL_MS), setInterval(() => this.#search(), SEARCH_MS)]
  #roots: readonly string[] = []
  #waiting: (() => void)[] = []
  #isSearching = false
  #hasSearched = false
  #isClosed = false

  /** `named` is the definition of `--config`, which is then the only one. */
  constructor(named: string | undefined, onChange: () => void) {
    this.#named = named
    this.#onChange = onChange
  }

  get definitions(): Definition[] {
    return [...this.#definitions.values()]
  }

  /** Whether every definition has said which files it reads. */
  get isSurveyed(): boolean {
    return this.#hasSearched && this.definitions.every(({ hasAnswered }) => hasAnswered)
  }

  ownersOf(path: string): Definition[] {
    return this.definitions.filter((definition) => definition.fileAt(path))
  }

  neighboursOf(definition: Definition): Definition[] {
    return this.definitions.filter((other) => other !== definition && other.sharesFileWith(definition))
  }

  /** Whether what is known of a file may be shown: no definition has yet to say that a value in it is secret. */
  hasAgreedOnSecrets(path: string): boolean {
    const sources = this.definitions.filter((each) => each.fileAt(path) || each.problems.has(path))
    return (
      this.isSurveyed &&
      sources.every((source) => {
        const neighbours = this.neighboursOf(source)
        return neighbours.length === 0 || [source, ...neighbours].every(({ isCurrent }) => isCurrent)
      })
    )
  }

  nameOf({ target: { path } }: Definition): string {
    const root = this.#roots.length === 1 ? this.#roots[0] : undefined
    return root === undefined ? path : relative(root, path).replaceAll(sep, '/')
  }

  setFolders(folders: readonly string[]): void {
    this.documents.folders = folders
    this.#roots = folders.map(realPathOf).map((folder) => rootAbove(folder) ?? folder)
    this.#hasSearched = false
    this.#poll()
    void this.#search()
  }

  setRemote(remote: boolean): void {
    if (remote === this.remote) return
    this.remote = remote
    for (const definition of this.definitions) definition.restart()
  }

  /** Is called when a file is opened, edited or closed. */
  notice(path: string, isEdit: boolean): void {
    for (const definition of this.definitions) definition.notice(path, isEdit)
    if (isEdit) return
    this.#poll()
    if (isDataLike(path) && this.documents.at(path)) void this.#search()
    this.#changed()
  }

  answered(definition: Definition): void {
    // It may have read a newer file than the others know of.
    for (const neighbour of this.neighboursOf(definition)) neighbour.checkDisk()
    definition.checkSecrets()
    const isUsed = this.documents.paths().some((path) => definition.fileAt(path))
    const workers = this.definitions.filter(({ runner }) => runner.isAlive).length
    if (definition.isCurrent && (!isUsed || workers > MOST_WORKERS)) definition.runner.stop()
    this.#changed()
  }

  async until(condition: () => boolean): Promise<void> {
    while (!this.#isClosed && !condition()) await new Promise<void>((wake) => this.#waiting.push(wake))
  }

  close(): void {
    this.#isClosed = true
    for (const timer of this.#timers) clearInterval(timer)
    for (const definition of this.definitions) definition.close()
    for (const wake of this.#waiting) wake()
  }

  #changed(): void {
    if (this.#isClosed) return
    for (const definition of this.definitions) definition.checkSecrets()
    const waiting = this.#waiting
    this.#waiting = []
    for (const wake of waiting) wake()
    this.#onChange()
  }

  #add(path: string): void {
    const isNamed = path === this.#named
    if (this.#isClosed || this.#definitions.has(path) || !(isNamed || mayRun(path, this.#roots))) return
    // As in the other commands, the relative paths of a named definition start at the working folder.
    this.#definitions.set(
      path,
      new Definition({ path, isNamed, folder: isNamed ? process.cwd() : dirname(path) }, this),
    )
  }

  #poll(): void {
    for (const [path, definition] of this.#definitions) {
      if (path === this.#named || (existsSync(path) && this.#roots.some((root) => isWithin(root, path))))
        definition.checkDisk()
      else {
        definition.close()
        this.#definitions.delete(path)
        this.#changed()
      }
    }
    for (const file of this.documents.paths().filter(isDataLike))
      for (const path of this.#named ? [this.#named] : definitionsAbove(file)) this.#add(path)
  }

  /** A definition anywhere may read an open file, as the packages of a monorepo read a shared one. */
  async #search(): Promise<void> {
    if (this.#isSearching || !this.documents.paths().some(isDataLike)) return
    this.#isSearching = true
    const { folders } = this.documents
    const found = this.#named ? [] : await Promise.all(folders.map(realPathOf).map(definitionsUnder))
    this.#isSearching = false
    if (folders !== this.documents.folders) return this.#search()
    for (const path of found.flat()) this.#add(path)
    this.#hasSearched = true
    this.#changed()
  }
}
