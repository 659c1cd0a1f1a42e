import type { Environment } from './options.js'

/** What any cascade has set in each environment, so that a second configuration does not take that for real either. */
const POPULATED = /* @__PURE__ */ new WeakMap<Environment, Map<string, string | undefined>>()

/** Tells real variables from populated ones, and keeps one provider's in step with its files. */
export class Populator {
  readonly #env: Environment
  readonly #populated: Map<string, string | undefined>
  /** What this provider last set. */
  #own: ReadonlyMap<string, string> = new Map()

  constructor(env: Environment) {
    this.#env = env
    this.#populated = POPULATED.get(env) ?? new Map()
    POPULATED.set(env, this.#populated)
  }

  /** The value of a real variable. A populated one becomes real when the program changes it. */
  real(name: string): string | undefined {
    const text = Object.hasOwn(this.#env, name) ? this.#env[name] : undefined
    return text === this.#populated.get(name) ? undefined : text
  }

  /** Sets these variables, and removes those of the last call that are gone. */
  populate(variables: ReadonlyMap<string, string>): void {
    for (const name of this.#own.keys()) if (!variables.has(name)) this.#remove(name)
    const own = new Map([...variables].filter(([name]) => this.real(name) === undefined))
    for (const [name, text] of own) {
      this.#env[name] = text
      // The system may store other text than it is given.
      this.#populated.set(name, this.#env[name])
    }
    this.#own = own
  }

  /**
   * Takes this provider's variables out until the running code has finished. The providers of a reload are called in
   * one go, and an `env()` above this one would otherwise read the old values and override the new ones with them.
   */
  hideFromOtherProviders(): void {
    if (this.#own.size === 0) return
    for (const name of this.#own.keys()) this.#remove(name)
    queueMicrotask(() => this.populate(this.#own))
  }

  #remove(name: string): void {
    if (this.real(name) === undefined) delete this.#env[name]
    this.#populated.delete(name)
  }
}
