import { ConfigError, fail } from '@varve/tree'
import { attempt, type Eventually, ignore, isPromise } from '../kernel/eventually.js'
import { issuesOf } from '../kernel/issues.js'
import type { InputChange, Kernel } from '../kernel/kernel.js'
import type { BoundLayer } from '../kernel/layer.js'
import type { Edit, Layer } from '../kernel/provider.js'
import { filled } from '../kernel/slot.js'
import { withSlots } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { scrubbedIssues } from '../secrecy/scrub.js'
import { forSource } from './for-source.js'
import { type Plan, refuseIfListChanged, respelled } from './since-load.js'
import { editedSlot, preview, type Target } from './target.js'

/** Has the provider make the edits. What it would store is checked with the other layers, and with the change `alongside`. */
async function store(
  kernel: Kernel<Rules>,
  target: Target,
  edits: readonly Edit[],
  alongside: InputChange<Rules>,
): Promise<void> {
  const { ended } = kernel.lifecycle
  const { slot, own } = target
  const written = edits.map((edit) => forSource(edit, own, kernel.snapshot))
  const plan: Plan = { target, edits, written }
  const check = (layer: Layer): Eventually<void> => {
    const candidate = filled(slot, layer, kernel.snapshot.rules, kernel.steps.bindKeys)
    refuseIfListChanged(kernel, plan, candidate)
    const verdict = attempt(() => preview(kernel, alongside(withSlots(kernel.snapshot, [candidate]))), ignore)
    if (!isPromise(verdict)) return verdict
    // The provider holds its lock meanwhile, so the wait must end with the configuration.
    const limited = ended.limit(verdict)
    // A provider that forgets to await it must not bring the process down.
    limited.catch(ignore)
    return limited
  }

  let again: Edit[] | undefined
  const verify = (layer: Layer): Eventually<void> => {
    again = respelled(kernel, plan, layer)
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
