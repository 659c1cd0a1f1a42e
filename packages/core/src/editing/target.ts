import { type ConfigNode, fail } from '@varve/tree'
import type { Eventually } from '../kernel/eventually.js'
import type { Kernel } from '../kernel/kernel.js'
import { findSlot } from '../kernel/order.js'
import type { Edit, Provider } from '../kernel/provider.js'
import type { Slot } from '../kernel/slot.js'
import { buildSnapshot, type Inputs, mergeLayers, type Snapshot, type Stratum, withSlots } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { applyEdits } from './apply.js'

/** The source of the values that are being tried out. */
export const TRIAL = 'save'

/** The layer of a provider that edits go to. */
export interface Target {
  readonly slot: Slot
  /** The whole tree of its highest layer. */
  readonly own: ConfigNode
}

/** The snapshot that the inputs would give. It throws if they are not valid. */
export function preview(kernel: Kernel<Rules>, inputs: Inputs<Rules>): Eventually<Snapshot<Rules>> {
  return buildSnapshot(inputs, kernel.steps, kernel.snapshot)
}

/** A slot's highest layer, with its names bound as they would be in its place. */
export function ownTree(kernel: Kernel<Rules>, slot: Slot): ConfigNode {
  const top = slot.layers.at(-1)
  const { strata } = mergeLayers(withSlots(kernel.snapshot, [slot]), kernel.steps, kernel.snapshot.strata)
  return (strata.find(({ layer }) => layer === top) as Stratum).whole
}

export function targetOf(kernel: Kernel<Rules>, wanted: Provider | string): Target {
  const applied = findSlot(kernel.snapshot.slots, wanted)
  // A refused layer is what the source holds now, and this save may be its repair.
  const slot = kernel.refused.get(applied.name) ?? applied
  if (!slot.provider.write) fail('cannot_save', `provider ${slot.name} is read-only`)
  return { slot, own: ownTree(kernel, slot) }
}

/** The target's slot as it would be with the edits made. */
export function editedSlot({ slot, own }: Target, edits: readonly Edit[], rules: Rules): Slot {
  const { name, provider, layers } = slot
  return { name, provider, layers: layers.with(-1, applyEdits(own, edits, name, TRIAL, rules)) }
}
