import { ConfigError } from '@varve/tree'
import { attempt, type Eventually, ignore, isPromise } from '../kernel/eventually.js'
import { innermost } from '../kernel/innermost.js'
import { issuesOf } from '../kernel/issues.js'
import type { InputChange, LiveKernel } from '../kernel/live-kernel.js'
import type { Edit, Layer } from '../kernel/provider.js'
import { filled, type Slot } from '../kernel/slot.js'
import { type Stratum, withSlots } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { refuseIfListChanged, refuseIfMisplaced } from './effect.js'
import { forSource } from './for-source.js'
import { refuseIfFetched } from './resolved.js'
import { editedSlot, ownTree, type Target } from './target.js'

/** Makes edits to a target, if the result is valid with the change `alongside`, and loads it again. */
export async function write(
  kernel: LiveKernel<Rules>,
  target: Target,
  edits: readonly Edit[],
  alongside: InputChange<Rules>,
): Promise<void> {
  const { snapshot, lifecycle } = kernel
  const { slot, own, known } = target
  const { delimiter } = snapshot.rules
  const preview = (candidate: Slot): Eventually<void> =>
    attempt(() => kernel.preview(alongside(withSlots(kernel.snapshot, [candidate]))), ignore)

  // The last stratum has what was `set`, which a commit is about to write.
  const { merged } = snapshot.strata.at(-2) as Stratum
  for (const edit of edits) refuseIfFetched(edit, merged, slot.name, delimiter)
  refuseIfListChanged(edits, known, [known, own], delimiter)
  const edited = editedSlot(target, edits, snapshot.rules)
  await lifecycle.ended.limit(preview(edited))

  /** Checks what the provider would store. */
  const verify = (layer: Layer): Eventually<void> => {
    const candidate = filled(slot, layer, kernel.snapshot.rules, kernel.steps.bindKeys)
    const trees = [ownTree(kernel, edited), ownTree(kernel, candidate)] as const
    refuseIfListChanged(edits, own, trees, delimiter)
    if (innermost(slot.provider) !== slot.provider) refuseIfMisplaced(edits, own, trees, delimiter)
    const verdict = preview(candidate)
    if (!isPromise(verdict)) return verdict
    // The provider holds its lock meanwhile, so the wait must end with the configuration.
    const limited = lifecycle.ended.limit(verdict)
    // A provider that forgets to await it must not bring the process down.
    limited.catch(ignore)
    return limited
  }
  try {
    const written = edits.flatMap((edit) => forSource(edit, own, snapshot))
    if (edits.length > 0) await slot.provider.write?.(written, { signal: lifecycle.ended.signal, verify })
  } catch (error) {
    throw new ConfigError(kernel.release(issuesOf(error, 'write_failed'), withSlots(snapshot, [edited])))
  }

  try {
    await kernel.refresh(
      snapshot.slots.filter(({ provider }) => provider === edited.provider),
      alongside,
    )
  } catch (error) {
    // The save succeeded, so ignore a reload that `close` cut short.
    if (lifecycle.closing.isReached) return
    const issues = issuesOf(error, 'provider_failed')
    throw new ConfigError(issues.map((issue) => ({ ...issue, message: `saved, but not applied: ${issue.message}` })))
  }
}
