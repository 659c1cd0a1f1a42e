import { type ConfigNode, fail, type KeyPath } from '@varve/tree'
import type { Scope } from '../environment/scope.js'
import { scopesFor } from '../kernel/dependents.js'
import type { Kernel } from '../kernel/kernel.js'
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
}

/** A slot's highest layer, with its names bound as they would be in its place. */
export function ownTree(kernel: Kernel<Rules>, slot: Slot): ConfigNode {
  const top = slot.layers.at(-1)
  const { strata } = mergeLayers(withSlots(kernel.snapshot, [slot]), kernel.steps, kernel.snapshot.strata)
  return (strata.find(({ layer }) => layer === top) as Stratum).whole
}

/** What a provider holds now. A failure is left for that write to report. */
async function loadedAnew(kernel: Kernel<Rules>, slot: Slot): Promise<Slot> {
  const { slots, rules } = kernel.snapshot
  const [scope] = scopesFor([slot], slots).values()
  const loaded = await kernel.lifecycle.ended.limit(kernel.load(slot, rules, scope as Scope))
  return loaded.issues ? slot : loaded
}

/** The layer that edits at these paths go to. */
export async function targetOf(
  kernel: Kernel<Rules>,
  wanted: Provider | string,
  paths: readonly KeyPath[],
): Promise<Target> {
  const applied = findSlot(kernel.snapshot.slots, wanted)
  if (!applied.provider.write) fail('cannot_save', `provider ${applied.name} is read-only`)
  // A refused layer is what the source held last, and this save may be its repair.
  const last = kernel.refused.get(applied.name) ?? applied
  const known = ownTree(kernel, last)
  if (!(last.provider.loadBeforeWrite ?? paths.some((path) => !known.get(path))))
    return { slot: last, own: known, known }
  const slot = await loadedAnew(kernel, last)
  return { slot, own: ownTree(kernel, slot), known }
}

/** The target's slot as it would be with the edits made. */
export function editedSlot({ slot, own }: Target, edits: readonly Edit[], rules: Rules): Slot {
  const { name, provider, layers } = slot
  return { name, provider, layers: layers.with(-1, applyEdits(own, edits, name, TRIAL, rules)) }
}
