import { type ConfigNode, createIssue, fail, fromPlain, type Issue, layersOf } from '@varve/tree'
import { inScope, SCOPE, type Scope, type Usage } from '../environment/scope.js'
import { attempt, type Eventually } from './eventually.js'
import { issuesOf } from './issues.js'
import type { BindKeys, BoundLayer, KernelRules } from './layer.js'
import type { Layer, LoadContext, Provider } from './provider.js'

/** One provider in the order, with what its last load gave: its layers, lowest first, or why it gave none. */
export interface Slot {
  readonly name: string
  readonly provider: Provider
  readonly layers: readonly BoundLayer[]
  readonly issues?: readonly Issue[]
  readonly warnings?: readonly Issue[]
  /** What to call once the layers are in a snapshot. */
  readonly onApplied?: (() => void)[]
  /** The variables that the load supplied and read. */
  readonly usage?: Usage
}

/** An empty slot for a provider, under a name that none of `others` has. */
export function slotFor(provider: Provider, others: readonly Slot[]): Slot {
  if (typeof provider?.load !== 'function') {
    const hint = typeof provider === 'function' ? '; call the function, as in env()' : ''
    fail('invalid_option', `expected provider ${others.length + 1} to be an object with a load method${hint}`)
  }
  let { name } = provider
  for (let number = 2; others.some((slot) => slot.name === name); number++) {
    if (!provider.unnamed) fail('duplicate_provider', `two providers are named ${name}`)
    name = `${provider.name}#${number}`
  }
  return { name, provider, layers: [] }
}

export function slotsFor(providers: readonly Provider[] = []): Slot[] {
  const slots: Slot[] = []
  for (const provider of providers) slots.push(slotFor(provider, slots))
  return slots
}

/**
 * Returns whether a root comes straight from a `load` that gave it away: new nodes with one source, within the limits, and
 * with no names or late values. A wrapper has a `load` of its own, and may keep or change what it passes on.
 */
function isHandedOver(root: ConfigNode, { load }: Provider): boolean {
  return (root.hints as { handedOverBy?: unknown } | undefined)?.handedOverBy === load
}

/** A slot that holds its own copy of what its provider gave. */
export function filled<R extends KernelRules>(
  { name, provider }: Slot,
  layer: Layer,
  rules: R,
  bindKeys: BindKeys<R>,
): Slot {
  const root = fromPlain(layer, { provider: name }, rules.limits)
  if (root.kind !== 'map') fail('root_not_map', 'expected a map of keys at the top', '', root.origin)
  const layers = layersOf(root).map((each) => bindKeys(each, name, rules, isHandedOver(each, provider)))
  return { name, provider, layers }
}

/** The supplies that came with each layer, since a wrapper that caches returns the layer without supplying again. */
const supplied = new WeakMap<Layer, Usage['supplies']>()

function keepSupplies(layer: Layer, { supplies }: Usage): void {
  if (supplies.length > 0) supplied.set(layer, supplies)
  else supplies.push(...(supplied.get(layer) ?? []))
}

/** Takes note of a layer that has loaded, but will not reach the kernel because a wrapper failed on it. */
export interface Witness {
  witness(layer: ConfigNode, context: Omit<LoadContext, 'signal' | 'onApplied'>): void
}

/** The key of the witness in a load's context. A wrapper that spreads the context passes it on. */
const WITNESS: unique symbol = Symbol.for('varve.witness')

export function witnessOf(context: object): Witness | undefined {
  return (context as { [WITNESS]?: Witness })[WITNESS]
}

/** What a load's context gets from the configuration, besides its rules. */
interface Surroundings {
  readonly scope: Scope
  readonly exit: Witness | undefined
  signal(): AbortSignal
}

/** Loads one provider. It never throws, so that every provider's failure can be reported together. */
export function load<R extends KernelRules>(
  slot: Slot,
  rules: R,
  bindKeys: BindKeys<R>,
  { scope, exit, signal }: Surroundings,
): Eventually<Slot> {
  const { name, provider } = slot
  const { usage } = scope
  const hasEntries = scope.below.some(({ supplies }) => supplies.length > 0)
  const warnings: Issue[] = []
  const onApplied: (() => void)[] = []
  const context: LoadContext & Record<symbol, unknown> = {
    [SCOPE]: scope,
    [WITNESS]: exit,
    // A wrapper that leaves overridden values alone must know whether a later list hides an earlier one.
    [Symbol.for('varve.appends')]: rules.appends ?? false,
    shape: rules.bindable,
    limits: rules.limits,
    delimiter: rules.delimiter,
    strict: rules.strict,
    isSecret: rules.secret,
    get signal() {
      return signal()
    },
    warn(issue) {
      const origin = { provider: name, source: name }
      warnings.push(typeof issue === 'string' ? createIssue('provider_warning', issue, '', origin) : issue)
    },
    onApplied(callback) {
      onApplied.push(callback)
    },
  }
  return attempt<Slot, Slot>(
    () =>
      attempt(
        () => (hasEntries ? inScope(scope, () => provider.load(context)) : provider.load(context)),
        (layer) => {
          keepSupplies(layer, usage)
          return filled(slot, layer, rules, bindKeys)
        },
      ),
    (loaded) => ({ ...loaded, warnings, onApplied, usage }),
    (error) => ({ name, provider, layers: [], issues: issuesOf(error, 'provider_failed', name), usage }),
  )
}
