/** An object of variables, such as `process.env`. */
export type Env = Record<string, unknown>

/** The text to give a variable, and whether it replaces a real one. */
export interface Assignment {
  readonly text: string
  readonly override: boolean
}

export type Assignments = ReadonlyMap<string, Assignment>

/** What one configuration populates. `sources` identify the files that it was read from. */
export interface Publication {
  readonly owner: object
  readonly sources: readonly string[]
  readonly assignments: Assignments
  isOpen: boolean
}

/** A variable that Varve has set: its text as the system stored it, and the real value that it replaced. */
interface Written {
  readonly name: string
  readonly text: unknown
  readonly real: unknown
}

/** How many open publications are kept once a later load has replaced them, since a program may never close any. */
const MOST_REPLACED = 8

/** The key of the ledgers on `globalThis`, so that every copy of this package knows which variables were populated. */
const LEDGERS: unique symbol = Symbol.for('varve.populated')
const shared = globalThis as { [LEDGERS]?: WeakMap<object, Ledger> }

/** The value under a name, but not a member of every object, such as `constructor`. */
export function valueIn(env: Env, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(env, name) ? undefined : env[name]
}

function isReplaced(publication: Publication, index: number, all: readonly Publication[]): boolean {
  return all.slice(index + 1).some(({ sources }) => sources.some((source) => publication.sources.includes(source)))
}

/** Makes every write to one object of variables, and so can tell the real ones from the populated. */
export class Ledger {
  readonly #env: Env
  readonly #written = new Map<string, Written>()
  /** The closed ones and then the open ones, each oldest first. A later one overrides an earlier one. */
  #publications: readonly Publication[] = []
  #published: Assignments = new Map()

  constructor(env: Env) {
    this.#env = env
  }

  /** The value of a real variable. A populated one becomes real when the program changes it. */
  real(name: string): unknown {
    return this.#isIntact(name) ? this.#written.get(this.#keyOf(name))?.real : valueIn(this.#env, name)
  }

  /** The variables that configurations have populated. */
  get published(): Assignments {
    return this.#published
  }

  /** Replaces what a configuration has populated. */
  publish(publication: Publication): void {
    const others = this.#publications.filter(({ owner }) => owner !== publication.owner)
    const all = [...others, publication].sort((a, b) => Number(a.isOpen) - Number(b.isOpen))
    const replaced = all.filter(isReplaced)
    const running = replaced.filter(({ isOpen }) => isOpen).slice(-MOST_REPLACED)
    this.#publications = all.filter((each) => !replaced.includes(each) || running.includes(each))

    const earlier = this.#published
    this.#published = new Map(this.#publications.flatMap(({ assignments }) => [...assignments]))
    // Leave alone a variable that the program has deleted or changed, until it gets a new assignment.
    const isWanted = ([name, assignment]: [string, Assignment]): boolean =>
      assignment !== earlier.get(name) || this.#isIntact(name)
    this.#write(new Map([...this.#published].filter(isWanted)))
  }

  /** A closed configuration's variables stay, unless another has been loaded from the same source. */
  close(owner: object): void {
    const publication = this.#publications.find((each) => each.owner === owner)
    if (!publication) return
    publication.isOpen = false
    if (this.#publications.length > 1) this.publish(publication)
  }

  /** Runs `action` while the object has only its real variables and these. */
  lend<T>(assignments: Assignments, action: () => T): T {
    const published = this.#published
    const intact = [...this.#written.values()].filter(({ name }) => this.#isIntact(name))
    const before = new Map(
      intact.map(({ name, text, real }) => [name, { text: `${text}`, override: real !== undefined }]),
    )
    try {
      this.#write(assignments)
      return action()
    } finally {
      // The action may itself have loaded a configuration.
      this.#write(published === this.#published ? before : this.#published)
    }
  }

  /** Returns whether a variable has the text that Varve gave it. */
  #isIntact(name: string): boolean {
    const written = this.#written.get(this.#keyOf(name))
    return written !== undefined && written.text === valueIn(this.#env, name)
  }

  #write(assignments: Assignments): void {
    const env = this.#env
    for (const [key, { name, text, real }] of this.#written) {
      const next = assignments.get(name)
      if (next && (next.override || real === undefined) && env[name] === text) continue
      this.#written.delete(key)
      if (env[name] !== text) continue
      if (real === undefined) delete env[name]
      else env[name] = real
    }
    for (const [name, { text, override }] of assignments) {
      const real = this.real(name)
      if (real !== undefined && !override) continue
      if (env[name] !== text) env[name] = text
      this.#written.set(this.#keyOf(name), { name, text: env[name], real })
    }
  }

  /** Windows ignores the case of a variable's name. */
  #keyOf(name: string): string {
    const { process } = globalThis
    return process?.platform === 'win32' && this.#env === process.env ? name.toUpperCase() : name
  }
}

/** The ledger of an object, if Varve has ever populated it. */
export function ledgerOf(env: object | undefined): Ledger | undefined {
  return env && shared[LEDGERS]?.get(env)
}

export function openLedger(env: object): Ledger {
  shared[LEDGERS] ??= new WeakMap()
  const ledger = ledgerOf(env) ?? new Ledger(env as Env)
  shared[LEDGERS].set(env, ledger)
  return ledger
}
