import { dirname } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import {
  type Analysis,
  type Fix,
  type Index,
  isWithin,
  modulesOf,
  type Problem,
  type ProjectFile,
  type Question,
  realPathOf,
  type SecretEntry,
} from '@varve/project'
import { addToGroup } from '@varve/shared'
import type { Documents } from './documents.js'
import { isDataLike } from './paths.js'
import { Runner, type Target } from './runner.js'
import { Stamps } from './stamps.js'
import { Turns } from './turns.js'

const DELAY_MS = 25
/** A broken definition needs a new process for each try. */
const RETRY_DELAY_MS = 1000
const SCRIPT = /\.[cm]?[jt]s$/

/** What a definition needs of the workspace. */
export interface Host {
  readonly documents: Documents
  readonly remote: boolean
  /** Limits how many workers start at once. */
  readonly starts: Turns
  /** The other definitions that read a file of this one. */
  neighboursOf(definition: Definition): Definition[]
  answered(definition: Definition): void
}

type ProblemsByFile = Map<string, Problem[]>

function byFile(problems: readonly Problem[]): ProblemsByFile {
  const named: ProblemsByFile = new Map()
  for (const problem of problems) addToGroup(named, problem.place.file, problem)
  const real: ProblemsByFile = new Map()
  for (const [file, found] of named) real.set(realPathOf(file), [...(real.get(realPathOf(file)) ?? []), ...found])
  return real
}

const idOf = ({ file, name }: SecretEntry): string => `${file}\0${name}`

function modulesOrSelf(path: string): string[] {
  try {
    return [path, ...modulesOf(path).keys()]
  } catch {
    return [path]
  }
}

/** What is known of one definition, kept up to date. Its maps are by real path. */
export class Definition {
  readonly target: Target
  readonly runner: Runner
  problems: ProblemsByFile = new Map()
  /** From the last analysis in which every file loaded, if any did. Undefined for a broken definition. */
  index: Index | undefined
  hasAnswered = false

  readonly #host: Host
  readonly #turns = new Turns(1)
  readonly #modules = new Stamps()
  readonly #sources = new Stamps()
  /** A file that is reached through links may be read under several names. */
  #files = new Map<string, ProjectFile[]>()
  #folders: readonly string[] = []
  /** The problems of the last whole analysis, in the files that have not changed since. */
  #kept: ProblemsByFile | undefined
  /** The files that have changed since the last analysis began. */
  readonly #edited = new Set<string>()
  /** The values that it treats as secret, by `idOf`. They are kept while it is broken. */
  readonly #secrets = new Map<string, SecretEntry>()
  /** The secrets of other definitions that the last analysis hid. */
  #hidden: readonly SecretEntry[] = []
  #timer: NodeJS.Timeout | undefined
  #isDue = false
  #isAnalysing = false
  #isClosed = false

  constructor(target: Target, host: Host) {
    this.target = target
    this.runner = new Runner(target)
    this.#host = host
    this.restart()
  }

  /** Whether `problems` are those of the texts as they are now. */
  get isCurrent(): boolean {
    return !this.#isDue && !this.#isAnalysing
  }

  fileAt(path: string): ProjectFile | undefined {
    return this.#files.get(path)?.[0]
  }

  sharesFileWith(other: Definition): boolean {
    return [...this.#files.keys()].some((path) => other.#files.has(path))
  }

  /** Analyses again if the other definitions have changed what they treat as secret in its files. */
  checkSecrets(): void {
    if (this.isCurrent && !isDeepStrictEqual(this.#foreignSecrets(), this.#hidden)) this.refresh()
  }

  /** Is called when a file is opened, edited or closed. */
  notice(path: string, isEdit: boolean): void {
    if (this.#files.has(path)) {
      if (isEdit) this.#forget(path)
      this.refresh(this.hasAnswered && !this.index ? RETRY_DELAY_MS : DELAY_MS)
    } else if (!isEdit && isDataLike(path) && this.#folders.some((folder) => isWithin(folder, path))) this.refresh()
  }

  checkDisk(): void {
    const changed = this.#sources.changes().map(realPathOf)
    for (const path of changed) if (!this.#host.documents.at(path)) this.#forget(path)
    // A process imports a script only once.
    if (this.#modules.changes().length > 0 || changed.some((path) => SCRIPT.test(path))) this.restart()
    else if (changed.length > 0) this.refresh()
  }

  restart(): void {
    this.runner.stop()
    this.#kept = undefined
    this.#modules.follow(modulesOrSelf(this.target.path))
    this.refresh()
  }

  /** Asks for an analysis, which waits for a pause in the edits, and for the one that is running. */
  refresh(delay = DELAY_MS): void {
    this.#isDue = true
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => {
      this.#timer = undefined
      void this.#analyseWhileDue()
    }, delay)
  }

  async fixesFor(problem: Problem): Promise<Fix[]> {
    const reply = await this.#withWorker(async () => this.runner.ask<Fix[]>({ question: this.#question(), problem }))
    this.#host.answered(this)
    return reply?.result ?? []
  }

  close(): void {
    this.#isClosed = true
    clearTimeout(this.#timer)
    this.runner.stop()
  }

  #forget(path: string): void {
    this.#edited.add(path)
    this.#kept?.delete(path)
  }

  #withWorker<Result>(job: () => Promise<Result>): Promise<Result | undefined> {
    const unlessClosed = async (): Promise<Result | undefined> => (this.#isClosed ? undefined : job())
    return this.#turns.take(() => (this.runner.isAlive ? unlessClosed() : this.#host.starts.take(unlessClosed)))
  }

  #foreignSecrets(): SecretEntry[] {
    const all = new Map(this.#host.neighboursOf(this).flatMap((other) => [...other.#secrets]))
    return [...all].flatMap(([id, entry]) => (this.#files.has(entry.file) && !this.#secrets.has(id) ? entry : []))
  }

  #question(): Question {
    const { documents, remote } = this.#host
    const texts: Record<string, string> = {}
    for (const path of documents.paths()) {
      const names = this.#files.get(path)?.map((file) => file.path) ?? (isDataLike(path) ? [path] : [])
      for (const name of names) texts[name] = documents.at(path)?.getText() ?? ''
    }
    return { texts, remote, foreignSecrets: this.#foreignSecrets() }
  }

  async #analyseWhileDue(): Promise<void> {
    if (this.#isAnalysing) return
    this.#isAnalysing = true
    while (this.#isDue && !this.#timer && !this.#isClosed) await this.#withWorker(() => this.#analyse())
    this.#isAnalysing = false
    this.#host.answered(this)
  }

  async #analyse(): Promise<void> {
    this.#isDue = false
    this.#edited.clear()
    const startedAt = Date.now()
    const question = this.#question()
    this.#hidden = question.foreignSecrets ?? []
    const reply = await this.runner.ask<Analysis>({ question })
    if (!reply) {
      this.#isDue = true
      return
    }
    this.hasAnswered = true
    if (reply.failure) this.#takeFailure(reply.failure)
    else {
      this.#take(reply.result, startedAt)
      // Only now is it known which of the open files it reads, and by what names.
      const { texts } = this.#question()
      if (reply.result.files.some(({ path }) => texts[path] !== question.texts[path])) this.#isDue = true
    }
  }

  #takeFailure(failure: Problem): void {
    this.runner.stop()
    this.index = undefined
    this.#kept = undefined
    this.problems = byFile([failure])
    // Watch the folders too, since the cause may be a module or a package that does not exist yet.
    const modules = modulesOrSelf(this.target.path)
    this.#modules.follow([...modules, ...modules.map((path) => dirname(path))])
  }

  #take({ files, folders, problems, index, secrets, isWhole }: Analysis, startedAt: number): void {
    if (!this.index) this.#modules.follow(modulesOrSelf(this.target.path))
    // A file that does not parse hides those that it imports.
    const known = isWhole ? files : [...[...this.#files.values()].flat(), ...files]
    this.#files = new Map()
    for (const file of new Map(known.map((each) => [each.path, each])).values()) {
      const path = realPathOf(file.path)
      this.#files.set(path, [...(this.#files.get(path) ?? []), file])
    }
    this.#folders = folders.map(realPathOf)
    this.#sources.follow([...known.map(({ path }) => path), ...folders], startedAt)

    if (isWhole) this.#secrets.clear()
    for (const entry of secrets) this.#secrets.set(idOf(entry), entry)

    this.problems = byFile(problems)
    if (isWhole) this.#kept = new Map([...this.problems].filter(([path]) => !this.#edited.has(path)))
    if (isWhole || !this.#kept) this.index = index
    else {
      this.index &&= { ...this.index, isStale: true }
      for (const [path, kept] of this.#kept) if (!this.problems.has(path)) this.problems.set(path, kept)
    }
  }
}
