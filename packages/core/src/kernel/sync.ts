import { scopesFor } from './dependents.js'
import { now } from './eventually.js'
import type { InputChange, Kernel } from './kernel.js'
import type { KernelRules } from './layer.js'
import { type Inputs, withSlots } from './snapshot.js'

/** Makes the first snapshot without waiting. A failure closes every provider. */
export function startSync<R extends KernelRules>(kernel: Kernel<R>, inputs: Inputs<R>): void {
  kernel.starting = inputs
  try {
    for (const slot of inputs.slots) kernel.attach(slot)
    const loaded = [...scopesFor(inputs.slots, inputs.slots)].map(([slot, scope]) =>
      now(kernel.load(slot, inputs.rules, scope), `provider ${slot.name}`),
    )
    const first = now(kernel.build(withSlots(inputs, loaded)), 'validation')
    kernel.lifecycle.closing.throwIfReached()
    kernel.swap(first)
  } catch (error) {
    kernel.lifecycle.close()
    throw error
  } finally {
    kernel.lifecycle.begin()
  }
}

/** Applies a change without waiting for the queue, or throws and keeps the snapshot. */
export function updateSync<R extends KernelRules>(kernel: Kernel<R>, change: InputChange<R>): void {
  const before = kernel.snapshot
  const after = now(kernel.build(change(before)), 'validation')
  // `validate` may itself have set a value.
  if (kernel.snapshot === before) kernel.swap(after)
  else updateSync(kernel, change)
}
