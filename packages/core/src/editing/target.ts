import { type ConfigNode, fail, type KeyPath } from '@varve/tree'
import type { Scope } from '../environment/scope.js'
import { scopesFor } from '../kernel/dependents.js'
import type { LiveKernel } from '../kernel/live-kernel.js'
import { findSlot } from '../kernel/order.js'
import type { Edit, Provider } from '../kernel/provider.js'
import type { Slot } from '../kernel/slot.js'
import { mergeLayers, type Stratum, withSlots } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { applyEdits } from './apply.js'

/** The source of the values that are being tried out. */
export const TRIAL = 'save'

/** The layer of a provider that edits go to. */
export interface Target {
  readonly slot: Slot
  /** The whole tree of its highest layer. */
  readonly own: ConfigNode
  /** The same when the configuration last loaded it, which is what the caller's indexes refer to. */
  readonly known: ConfigNode
  /** The layers below that one, merged. */
  readonly below: ConfigNode | undefined
}

/** A slot's highest layer, with its names bound as they would be in its place, and the merge of all below it. */
function inPlace(kernel: LiveKernel<Rules>, slot: Slot): Pick<Target, 'own' | 'below'> {
  const { strata } = mergeLayers(withSlots(kernel.snapshot, [slot]), kernel.steps, kernel.snapshot.strata)
  const index = strata.findIndex(({ layer }) => layer === slot.layers.at(-1))
  return { own: (strata[index] as Stratum).whole, below: strata[index - 1]?.merged }
}

export function ownTree(kernel: LiveKernel<Rules>, slot: Slot): ConfigNode {
  return inPlace(kernel, slot).own
}

/** Loads a slot again. If that fails, it returns the old slot, and the write reports the failure. */
async function loadedAnew(kernel: LiveKernel<Rules>, slot: Slot): Promise<Slot> {
  const { slots, rules } = kernel.snapshot
  const [scope] = scopesFor([slot], slots).values()
  const loaded = await kernel.lifecycle.ended.limit(kernel.load(slot, rules, scope as Scope))
  return loaded.issues ? slot : loaded
}

/** The layer that edits at these paths go to. */
export async function targetOf(
  kernel: LiveKernel<Rules>,
  wanted: Provider | string,
  paths: readonly KeyPath[],
): Promise<Target> {
  const applied = findSlot(kernel.snapshot.slots, wanted)
  if (!applied.provider.write) fail('cannot_save', `provider ${applied.name} is read-only`)
  // A refused layer is what the source held last, and this save may be its repair.
  const last = kernel.refused.get(applied.name) ?? applied
  const known = ownTree(kernel, last)
  const loads = last.provider.loadBeforeWrite ?? paths.some((path) => !known.get(path))
  const slot = loads ? await loadedAnew(kernel, last) : last
  return { slot, known, ...inPlace(kernel, slot) }
}

/** The target's slot as it would be with the edits made. */
export function editedSlot({ slot, own }: Target, edits: readonly Edit[], rules: Rules): Slot {
  const { name, provider, layers } = slot
  return { name, provider, layers: layers.with(-1, applyEdits(own, edits, name, TRIAL, rules)) }
}
