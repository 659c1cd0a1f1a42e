import { attempt, type Eventually, ignore } from '../kernel/eventually.js'
import { issuesOf, throwIfAny } from '../kernel/issues.js'
import type { LiveKernel } from '../kernel/live-kernel.js'
import type { Edit, Provider } from '../kernel/provider.js'
import type { Rules } from '../resolve/rules.js'
import { inOwnIndexes } from './appended.js'
import { withOverrides } from './in-memory.js'
import { againstSource, detached, planLeafEdits } from './plan.js'
import { TRIAL, targetOf } from './target.js'
import { write } from './write.js'

/** Tries values on top of every layer, since one that a higher layer hides today must still be valid without it. */
function checkOnTop(kernel: LiveKernel<Rules>, edits: readonly Edit[]): Eventually<void> {
  return attempt(
    () => kernel.preview(withOverrides(kernel.snapshot, edits, TRIAL)),
    ignore,
    (error) => throwIfAny(issuesOf(error, 'invalid_config').filter(({ origin }) => origin?.source === TRIAL)),
  )
}

/** Writes values, by path, to one provider. */
export async function save(kernel: LiveKernel<Rules>, wanted: Provider | string, values: object): Promise<void> {
  const given = detached({ ...values }, kernel.snapshot.rules.limits) as object
  return kernel.queue.add(async () => {
    const edits = planLeafEdits(kernel.snapshot, Object.entries(given))
    await kernel.lifecycle.ended.limit(checkOnTop(kernel, edits))
    const target = await targetOf(
      kernel,
      wanted,
      edits.map(({ path }) => path),
    )
    const inSource = edits.map((edit) => inOwnIndexes(edit, target.own, target.below, kernel.snapshot.rules))
    await write(kernel, target, againstSource(inSource, target.own), (inputs) => inputs)
  })
}
