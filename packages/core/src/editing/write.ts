import { ConfigError, ConfigNode, fail, fromPlain, layersOf } from '@varve/tree'
import { attempt, type Eventually, ignore, isPromise } from '../kernel/eventually.js'
import { issuesOf } from '../kernel/issues.js'
import type { InputChange, Kernel } from '../kernel/kernel.js'
import type { BoundLayer } from '../kernel/layer.js'
import { findSlot } from '../kernel/order.js'
import type { Edit, Layer, Provider } from '../kernel/provider.js'
import { filled, type Slot } from '../kernel/slot.js'
import { buildSnapshot, type Inputs, mergeLayers, type Snapshot, type Stratum, withSlots } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { scrubbedIssues } from '../secrecy/scrub.js'
import { applyEdits } from './apply.js'
import { forSource, writtenPath } from './for-source.js'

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
function ownTree(kernel: Kernel<Rules>, slot: Slot): ConfigNode {
  const top = slot.layers.at(-1)
  const { strata } = mergeLayers(withSlots(kernel.snapshot, [slot]), kernel.steps, kernel.snapshot.strata)
  return (strata.find(({ layer }) => layer === top) as Stratum).own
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

/**
 * The edits spelt anew, if a key that they name has been added to the source in another spelling since it was loaded.
 * `layer` is what the source would hold after `written`.
 */
function respelt(
  kernel: Kernel<Rules>,
  slot: Slot,
  layer: Layer,
  edits: readonly Edit[],
  written: readonly Edit[],
): Edit[] | undefined {
  const { rules } = kernel.snapshot
  const top =
    layersOf(fromPlain(layer, {}, rules.limits))
      .at(-1)
      ?.clone() ?? new ConfigNode()
  // An edit that a format has spelt its own way has no twin to look for.
  const mayHaveTwin = written.map(({ path, value }) => {
    const parent = top.get(path.slice(0, -1))
    return value === undefined || (parent?.kind === 'map' && parent.deleteChild(path.at(-1) as string))
  })
  const others = ownTree(kernel, filled(slot, top, rules, kernel.steps.bindKeys))
  const again = written.map((edit, index) => {
    const { path } = edits[index] as Edit
    const twin = mayHaveTwin[index] && others.get(path) ? writtenPath(path, others) : edit.path
    return twin.join('\0') === edit.path.join('\0') ? edit : { ...edit, path: twin }
  })
  return again.some((edit, index) => edit !== written[index]) ? again : undefined
}

/** Has the provider make the edits. What it would store is checked with the other layers, and with the change `alongside`. */
async function store(
  kernel: Kernel<Rules>,
  { slot, own }: Target,
  edits: readonly Edit[],
  alongside: InputChange<Rules>,
): Promise<void> {
  const { ended } = kernel.lifecycle
  const check = (layer: Layer): Eventually<void> => {
    const candidate = filled(slot, layer, kernel.snapshot.rules, kernel.steps.bindKeys)
    const verdict = attempt(() => preview(kernel, alongside(withSlots(kernel.snapshot, [candidate]))), ignore)
    if (!isPromise(verdict)) return verdict
    // The provider holds its lock meanwhile, so the wait must end with the configuration.
    const limited = ended.limit(verdict)
    // A provider that forgets to await it must not bring the process down.
    limited.catch(ignore)
    return limited
  }

  const written = edits.map((edit) => forSource(edit, own, kernel.snapshot))
  let again: Edit[] | undefined
  const verify = (layer: Layer): Eventually<void> => {
    again = respelt(kernel, slot, layer, edits, written)
    if (again) fail('conflict', 'the source now spells this key another way')
    return check(layer)
  }
  try {
    await slot.provider.write?.(written, { signal: ended.signal, verify })
  } catch (error) {
    if (!again) throw error
    await slot.provider.write?.(again, { signal: ended.signal, verify: check })
  }
}

/** Makes edits to a target, if the result is valid with the change `alongside`, and loads it again. */
export async function write(
  kernel: Kernel<Rules>,
  target: Target,
  edits: readonly Edit[],
  alongside: InputChange<Rules>,
): Promise<void> {
  const { snapshot, lifecycle } = kernel
  const edited = editedSlot(target, edits, snapshot.rules)
  await lifecycle.ended.limit(preview(kernel, alongside(withSlots(snapshot, [edited]))))
  try {
    if (edits.length > 0) await store(kernel, target, edits, alongside)
  } catch (error) {
    throw new ConfigError(
      scrubbedIssues(error, 'write_failed', snapshot.rules, (edited.layers.at(-1) as BoundLayer).tree),
    )
  }

  try {
    await kernel.refresh(
      snapshot.slots.filter(({ provider }) => provider === edited.provider),
      alongside,
    )
  } catch (error) {
    // The save is done, and after `close` no one needs its snapshot.
    if (lifecycle.closing.isReached) return
    const issues = issuesOf(error, 'provider_failed')
    throw new ConfigError(issues.map((issue) => ({ ...issue, message: `saved, but not applied: ${issue.message}` })))
  }
}
