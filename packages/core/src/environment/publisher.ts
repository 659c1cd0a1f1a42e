import { ledgerOf } from './ledger.js'
import { assignmentsOf, type VariableSupply } from './supply.js'

/**
 * The key of a callback among the options of a load, which is given what would be populated in `process.env`. With it,
 * nothing is populated. The `varve` command uses it, since it loads many profiles in one process.
 */
const INSTEAD: unique symbol = Symbol.for('varve.insteadOfPopulating')

type Instead = (variables: Record<string, string>) => void

/** Keeps the environments in step with the entries that one configuration runs with. */
export class Publisher {
  readonly #instead: Instead | undefined
  /** Stands for the configuration in a ledger, which must not keep that alive. */
  readonly #owner = {}
  readonly #envs = new Set<object>()
  #supplies: readonly VariableSupply[] = []
  #isOpen = true

  constructor(options: object) {
    this.#instead = (options as { [INSTEAD]?: Instead })[INSTEAD]
  }

  publish(supplies: readonly VariableSupply[]): void {
    const earlier = this.#supplies
    if (supplies.length === earlier.length && supplies.every((supply, index) => supply === earlier[index])) return
    this.#supplies = supplies
    for (const supply of supplies) supply.onApplied?.(supply.entries)

    if (this.#instead) {
      const { env } = globalThis.process
      const assigned = [...assignmentsOf(supplies, env)].filter(([name, { override }]) => override || !(name in env))
      this.#instead(Object.fromEntries(assigned.map(([name, { text }]) => [name, text])))
      return
    }
    const populating = supplies.filter(({ populate }) => populate)
    for (const { env } of populating) this.#envs.add(env)
    for (const env of this.#envs) {
      const sources = populating.filter((supply) => supply.env === env).map(({ source }) => source)
      const assignments = assignmentsOf(populating, env)
      ledgerOf(env)?.publish({ owner: this.#owner, sources, assignments, isOpen: this.#isOpen })
    }
  }

  close(): void {
    this.#isOpen = false
    for (const env of this.#envs) ledgerOf(env)?.close(this.#owner)
  }
}
