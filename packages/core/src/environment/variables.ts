import { ConfigNode, createIssue, type Issue, isPlainObject, toJsonText } from '@varve/tree'
import { type VariableHints, variableHintsOf } from './hints.js'
import { type Env, ledgerOf, valueIn } from './ledger.js'
import { inScope, scopeOf, suppliesOf } from './scope.js'

/** The variables that one provider sees in one load. */
export interface Variables {
  /** Returns every name that may be set: the real variables, and then the entries, lowest file first. */
  names(): string[]
  /** Returns a new leaf with a variable's value and origin, and its `text` unless it is not plain data. */
  get(name: string): ConfigNode | undefined
  /** Returns the text of every variable, by name. */
  texts(): Record<string, string>
  /** Runs synchronous code that reads `process.env` directly, while that holds these variables. */
  within<T>(action: () => T): T
}

/** The options of `variablesIn`. */
export interface VariablesOptions {
  /** The environment. @default process.env */
  readonly env?: object | undefined
  /** Which `.env` entries of earlier providers count as variables. @default 'populated' */
  readonly entries?: 'none' | 'populated' | 'all'
}

/** The code of the warning that a variable was not read, because another configuration populated it. */
export const POPULATED_IGNORED = 'populated_ignored'

function isData(value: unknown, parents: readonly unknown[] = []): boolean {
  if (typeof value === 'function' || typeof value === 'symbol') return false
  if (typeof value !== 'object' || value === null) return true
  if (parents.includes(value) || !(Array.isArray(value) || isPlainObject(value))) return false
  return Object.values(value).every((child) => isData(child, [...parents, value]))
}

function textOf(value: unknown): string | undefined {
  if (!isData(value)) return undefined
  return typeof value === 'object' ? toJsonText(value) : String(value)
}

function realLeaf(name: string, value: unknown): ConfigNode {
  const hints: VariableHints = { variable: name, standsFor: name }
  return new ConfigNode('leaf', { name }, 0, 0, value, textOf(value)).hint(hints)
}

function entryLeaf(name: string, entry: ConfigNode, override: boolean): ConfigNode {
  const { secret, references } = variableHintsOf(entry)
  const hints: VariableHints = {
    variable: name,
    standsFor: name,
    relayed: override ? 'over' : 'under',
    secret,
    references,
  }
  return entry.derive('leaf', entry.text, entry.text).hint(hints)
}

/**
 * Returns the variables for a load's context: the real ones, and the `.env` entries of the providers listed earlier.
 * The provider is loaded again when those entries change.
 */
export function variablesIn(
  context: { warn?(issue: Issue): void } | undefined,
  { env: given, entries: wanted = 'populated' }: VariablesOptions = {},
): Variables {
  const env = (given ?? globalThis.process?.env ?? {}) as Env
  const ledger = ledgerOf(env)
  const scope = wanted === 'none' ? undefined : scopeOf(context)
  const below = suppliesOf(scope?.below ?? [])
  if (scope) {
    scope.usage.seen ??= below
    scope.usage.readsAll ||= wanted === 'all'
  }
  const supplies = below.filter((supply) => supply.env === env && (supply.populate || wanted === 'all'))
  const populated = scope && below.length === 0 ? ledger?.published : undefined

  const find = (name: string): ConfigNode | undefined => {
    const real = ledger ? ledger.real(name) : valueIn(env, name)
    const supply = supplies.findLast(({ entries }) => entries.has(name))
    const entry = supply?.entries.get(name)
    // An entry is supplied beside an empty real variable only where that counts as unset.
    if (supply && entry && (supply.override || (real ?? '') === '')) return entryLeaf(name, entry, supply.override)
    return real === undefined ? undefined : realLeaf(name, real)
  }
  const names = (): string[] => {
    const supplied = new Set(supplies.flatMap(({ entries }) => [...entries.keys()]))
    const others = new Set([...Object.keys(env), ...(populated?.keys() ?? [])])
    return [...[...others].filter((name) => !supplied.has(name)), ...supplied]
  }
  const warnOfPopulated = (what: string, source: string): void => {
    const reason = `another configuration populated ${what}; list dotenvFiles here too`
    context?.warn?.(createIssue(POPULATED_IGNORED, reason, '', { provider: '', source }))
  }

  return {
    names,
    within(action) {
      if (populated?.size) warnOfPopulated('some variables, so a script does not see them', 'process.env')
      return scope ? inScope(scope, action) : action()
    },
    get(name) {
      const leaf = find(name)
      if (!leaf && populated?.has(name) && !scope?.usage.asked.has(name))
        warnOfPopulated('this variable, so it is not read', name)
      scope?.usage.asked.set(name, leaf?.text)
      return leaf
    },
    texts() {
      const texts = names().map((name) => [name, find(name)?.text])
      return Object.fromEntries(texts.filter(([, text]) => text !== undefined))
    },
  }
}
