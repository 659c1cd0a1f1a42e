import { type ConfigNode, type Issue, merge } from '@varve/tree'
import type { VariableSupply } from '../environment/supply.js'
import { suppliesIn } from './dependents.js'
import { attempt, type Eventually } from './eventually.js'
import { collect, throwIfAny, withoutRepeats } from './issues.js'
import type { BindKeys, BoundLayer, KernelRules, Note } from './layer.js'
import type { Slot } from './slot.js'

/** What a snapshot is made from. The layers merge in this order: `defaults`, each slot, `overrides`. */
export interface Inputs<R> {
  readonly rules: R
  readonly defaults: BoundLayer
  readonly slots: readonly Slot[]
  readonly overrides: BoundLayer
}

/** One layer in its place: its own tree, and the merge of that over all below. */
export interface Stratum {
  readonly layer: BoundLayer
  /** All that the source has. `own` is this without the values that count as unset. */
  readonly whole: ConfigNode
  readonly own: ConfigNode
  readonly merged: ConfigNode
  readonly notes: readonly Note[]
}

/** Layers that are merged but not yet checked. */
export interface Merged<R> extends Inputs<R> {
  readonly strata: readonly Stratum[]
  readonly merged: ConfigNode
  /** What has gone wrong so far. */
  readonly issues: Issue[]
  /** The trees that have been made from it, which an error may quote. */
  readonly made: ConfigNode[]
}

/** Valid values. */
export interface Resolved {
  /** The values with their origins. */
  readonly tree: ConfigNode
  /** The same as plain, frozen data. */
  readonly values: unknown
  readonly warnings: readonly Issue[]
  /** The variables that these values run with, if those are not the ones that the slots supply. */
  readonly supplies?: readonly VariableSupply[]
}

/** The work that the kernel is handed, in the order that it is done. */
export interface Steps<R extends KernelRules> {
  readonly bindKeys: BindKeys<R>
  /** Gives a layer's whole tree, once the layers below it are merged. */
  bindNames(layer: BoundLayer, lower: readonly Stratum[], rules: R, issues: Issue[], notes: Note[]): ConfigNode
  /** Leaves out of that tree the values that count as unset. */
  omitUnset?(whole: ConfigNode, rules: R, notes: Note[]): ConfigNode
  /** Marks in each layer what only all of them together show. */
  mark?(strata: readonly Stratum[], supplies: readonly VariableSupply[], rules: R): readonly Stratum[]
  /** Turns the merged layers into values, or throws all that is wrong. */
  resolve(merged: Merged<R>, previous: Resolved | undefined): Eventually<Resolved>
}

/** One valid configuration. It never changes. */
export interface Snapshot<R> extends Inputs<R>, Resolved {
  readonly strata: readonly Stratum[]
}

/** The inputs with some slots swapped for newer ones of the same name. */
export function withSlots<R>(inputs: Inputs<R>, newer: readonly Slot[]): Inputs<R> {
  return { ...inputs, slots: inputs.slots.map((slot) => newer.find(({ name }) => name === slot.name) ?? slot) }
}

/** Merges the layers, lowest first. What lies below the first layer that changed is taken from `previous`. */
export function mergeLayers<R extends KernelRules>(
  inputs: Inputs<R>,
  steps: Pick<Steps<R>, 'bindNames' | 'omitUnset' | 'mark'>,
  previous: readonly Stratum[],
): Merged<R> {
  const { rules, defaults, slots, overrides } = inputs
  const layers = [defaults, ...slots.flatMap((slot) => slot.layers), overrides]
  const firstChanged = layers.findIndex((layer, index) => layer !== previous[index]?.layer)
  const strata = previous.slice(0, firstChanged < 0 ? layers.length : firstChanged)
  const issues: Issue[] = []
  const isOnlySet = strata.length >= layers.length - 1 && previous.length === layers.length

  for (const layer of layers.slice(strata.length)) {
    const below = strata.at(-1)?.merged
    const notes: Note[] = []
    const whole = steps.bindNames(layer, strata, rules, issues, notes)
    const isProvided = layer !== defaults && layer !== overrides
    const own = (isProvided ? steps.omitUnset?.(whole, rules, notes) : undefined) ?? whole
    const merged = own.entries?.size ? collect(issues, () => merge(below, own, rules)) : below
    strata.push({ layer, whole, own, merged: merged ?? below ?? own, notes })
  }
  const marked = (isOnlySet ? undefined : steps.mark?.(strata, suppliesIn(slots), rules)) ?? strata
  return {
    rules,
    defaults,
    slots,
    overrides,
    strata: marked,
    merged: (marked.at(-1) as Stratum).merged,
    issues,
    made: [],
  }
}

/** Makes the snapshot that the inputs give, or throws all that is wrong with them. It adds to `made`. */
export function buildSnapshot<R extends KernelRules>(
  inputs: Inputs<R>,
  steps: Steps<R>,
  previous: Snapshot<R> | undefined,
  made: ConfigNode[],
): Eventually<Snapshot<R>> {
  // With a layer absent, the later steps would report keys as missing that are not.
  throwIfAny(withoutRepeats(inputs.slots.flatMap((slot) => slot.issues ?? [])))
  const merged = mergeLayers(inputs, steps, previous?.strata ?? [])
  return attempt(
    () => steps.resolve({ ...merged, made }, previous),
    (resolved) => ({ ...inputs, supplies: undefined, ...resolved, strata: merged.strata }),
  )
}
