import { ledgerOf, openLedger } from './ledger.js'
import { assignmentsOf, isSameSupply, type VariableSupply } from './supply.js'

/** What one load of one provider did with variables. */
export interface Usage {
  readonly supplies: VariableSupply[]
  /** The supplies below it when it first read variables, if it did. */
  seen?: readonly VariableSupply[]
  /** It also read the entries that are not populated. */
  readsAll: boolean
  /** The variables that it asked for by name, each with its text if it was set. */
  readonly asked: Map<string, string | undefined>
}

/** One load's place among the others: the usage of each provider listed before it, and its own. */
export interface Scope {
  readonly below: readonly Usage[]
  readonly usage: Usage
}

/** The key of the scope in a load's context. A wrapper that spreads the context passes it on. */
export const SCOPE: unique symbol = Symbol.for('varve.scope')

export function scopeOf(context: object | undefined): Scope | undefined {
  return (context as { [SCOPE]?: Scope } | undefined)?.[SCOPE]
}

export function emptyUsage(): Usage {
  return { supplies: [], readsAll: false, asked: new Map() }
}

export function suppliesOf(usages: readonly Usage[]): VariableSupply[] {
  return usages.flatMap(({ supplies }) => supplies)
}

/** Returns whether a load read other entries than those that are below it now. */
export function isOutdated({ below, usage }: Scope): boolean {
  if (!usage.seen) return false
  const isVisible = ({ populate }: VariableSupply): boolean => populate || usage.readsAll
  const seen = usage.seen.filter(isVisible)
  const present = suppliesOf(below).filter(isVisible)
  return seen.length !== present.length || !seen.every((supply, index) => isSameSupply(supply, present[index]))
}

/** Adds what an earlier load did to the usage of one that reuses its result. */
export function reuse(earlier: Usage, usage: Usage): void {
  usage.supplies.push(...earlier.supplies)
  usage.seen ??= earlier.seen
  usage.readsAll ||= earlier.readsAll
  for (const [name, value] of earlier.asked) usage.asked.set(name, value)
}

/**
 * Runs `action` while each environment holds what is populated below this load, and nothing that any other load has
 * populated. This is for code that reads `process.env` directly, such as a script file.
 */
export function inScope<T>({ below }: Scope, action: () => T): T {
  const supplies = suppliesOf(below).filter(({ populate }) => populate)
  let run = action
  for (const env of new Set([globalThis.process?.env, ...supplies.map((supply) => supply.env)])) {
    const ledger = ledgerOf(env)
    const inner = run
    if (ledger) run = () => ledger.lend(assignmentsOf(supplies, env), inner)
  }
  return run()
}

/** Makes entries variables for the providers that are listed after the one whose load has this context. */
export function supplyVariables(context: object, supply: VariableSupply): void {
  if (supply.populate) openLedger(supply.env)
  scopeOf(context)?.usage.supplies.push(supply)
}
