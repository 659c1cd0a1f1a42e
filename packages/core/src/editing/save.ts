import { ConfigError, equal, fail, toPlain } from '@varve/tree'
import { attempt, type Eventually, ignore, isPromise } from '../kernel/eventually.js'
import { issuesOf, throwIfAny } from '../kernel/issues.js'
import type { InputChange, Kernel } from '../kernel/kernel.js'
import type { BoundLayer } from '../kernel/layer.js'
import { findSlot } from '../kernel/order.js'
import type { Edit, Provider, WriteContext } from '../kernel/provider.js'
import { filled, type Slot } from '../kernel/slot.js'
import { buildSnapshot, type Inputs, withSlots } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { scrubbedIssues } from '../secrecy/scrub.js'
import { applyEdits } from './apply.js'
import { forSource } from './for-source.js'
import { withOverrides } from './in-memory.js'
import { againstSource, byLeaf, planEdits } from './plan.js'

/** The source of the values that are being tried out. */
const TRIAL = 'save'

/** Throws unless the inputs would give valid values. */
function check(kernel: Kernel<Rules>, inputs: Inputs<Rules>): Eventually<void> {
  return attempt(() => buildSnapshot(inputs, kernel.steps, kernel.snapshot), ignore)
}

/** Tries values on top of every layer, since one that a higher layer hides today must still be valid without it. */
function checkOnTop(kernel: Kernel<Rules>, edits: readonly Edit[]): Eventually<void> {
  return attempt(
    () => check(kernel, withOverrides(kernel.snapshot, edits, TRIAL)),
    ignore,
    (error) => throwIfAny(issuesOf(error, 'invalid_config').filter(({ origin }) => origin?.source === TRIAL)),
  )
}

function writeContext(kernel: Kernel<Rules>, slot: Slot, checkSlot: (slot: Slot) => Eventually<void>): WriteContext {
  return {
    signal: kernel.lifecycle.ended.signal,
    verify(layer) {
      const verdict = checkSlot(filled(slot, layer, kernel.snapshot.rules, kernel.steps.bindKeys))
      if (!isPromise(verdict)) return verdict
      // The provider holds its lock meanwhile, so the wait must end with the configuration.
      const limited = kernel.lifecycle.ended.limit(verdict)
      // A provider that forgets to await it must not bring the process down.
      limited.catch(ignore)
      return limited
    },
  }
}

/** Makes edits to a provider's highest layer, if the result is valid with the change `alongside`, and loads it again. */
async function write(
  kernel: Kernel<Rules>,
  target: Provider | string,
  edits: readonly Edit[],
  alongside: InputChange<Rules>,
): Promise<void> {
  const { snapshot, lifecycle } = kernel
  const { rules, strata } = snapshot
  const applied = findSlot(snapshot.slots, target)
  // A refused layer is what the source holds now, and this save may be its repair.
  const { name, provider, layers } = kernel.refused.get(applied.name) ?? applied
  if (!provider.write) fail('cannot_save', `provider ${name} is read-only`)
  const checkSlot = (slot: Slot): Eventually<void> => check(kernel, alongside(withSlots(kernel.snapshot, [slot])))

  const top = layers.at(-1) as BoundLayer
  const own = strata.find(({ layer }) => layer === top)?.own ?? top.tree
  const changes = againstSource(edits, own)
  const edited = applyEdits(own, changes, name, TRIAL, rules)
  await lifecycle.ended.limit(checkSlot({ name, provider, layers: layers.with(-1, edited) }))

  const written = changes.map((edit) => forSource(edit, own, snapshot))
  try {
    if (written.length > 0) await provider.write(written, writeContext(kernel, applied, checkSlot))
  } catch (error) {
    throw new ConfigError(scrubbedIssues(error, 'write_failed', rules, edited.tree))
  }
  try {
    await kernel.refresh(
      snapshot.slots.filter((slot) => slot.provider === provider),
      alongside,
    )
  } catch (error) {
    // The save is done, and after `close` no one needs its snapshot.
    if (lifecycle.closing.isReached) return
    const issues = issuesOf(error, 'provider_failed')
    throw new ConfigError(issues.map((issue) => ({ ...issue, message: `saved, but not applied: ${issue.message}` })))
  }
}

/** Writes values, by path, to one provider. */
export function save(kernel: Kernel<Rules>, target: Provider | string, values: object): Promise<void> {
  return kernel.lifecycle.enqueue(async () => {
    const { snapshot } = kernel
    const edits = byLeaf(planEdits(snapshot, Object.entries(values)), snapshot.rules.limits)
    await kernel.lifecycle.ended.limit(checkOnTop(kernel, edits))
    await write(kernel, target, edits, (inputs) => inputs)
  })
}

/** Writes what was `set` to one provider, and clears those overrides. */
export function commit(kernel: Kernel<Rules>, target: Provider | string): Promise<void> {
  return kernel.lifecycle.enqueue(() => {
    const { overrides, rules } = kernel.snapshot
    const edits = byLeaf([{ path: [], value: toPlain(overrides.tree) }], rules.limits)
    return write(kernel, target, edits, (inputs) => {
      // What is set while the write is under way stays set.
      const saved = edits.filter(({ path }) => equal(inputs.overrides.tree.get(path), overrides.tree.get(path)))
      return withOverrides(
        inputs,
        saved.map(({ path }) => ({ path, value: undefined })),
      )
    })
  })
}
