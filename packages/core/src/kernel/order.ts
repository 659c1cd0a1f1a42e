import { fail } from '@varve/tree'
import { innermost } from './innermost.js'
import type { KernelRules } from './layer.js'
import type { InputChange, LiveKernel } from './live-kernel.js'
import type { Provider } from './provider.js'
import { type Slot, slotFor } from './slot.js'
import { withSlots } from './snapshot.js'

function namesOf(slots: readonly Slot[]): string[] {
  return slots.map((slot) => slot.name)
}

/** The slots that a provider may mean: its own, else those of its wrappers, else those whose provider has its name. */
function slotsOf(slots: readonly Slot[], target: Provider): Slot[] {
  const own = slots.find(({ provider }) => provider === target)
  if (own) return [own]
  const wrapping = slots.filter(({ provider }) => innermost(provider) === innermost(target))
  return wrapping.length > 0 ? wrapping : slots.filter(({ provider }) => provider.name === target.name)
}

/** The slot of a provider, or of a name. */
export function findSlot(slots: readonly Slot[], target: Provider | string): Slot {
  const name = typeof target === 'string' ? target : target.name
  const [slot, other] = typeof target === 'string' ? slots.filter((each) => each.name === name) : slotsOf(slots, target)
  if (other) fail('unknown_provider', `this provider could be ${slot?.name} or ${other.name}; give one of those names`)
  return slot ?? fail('unknown_provider', `no provider is named ${name}; there are ${namesOf(slots).join(', ')}`)
}

/** Adds a provider on top, or just below the one named `before`. */
export function register<R extends KernelRules>(
  kernel: LiveKernel<R>,
  provider: Provider,
  before?: string,
): Promise<void> {
  return kernel.queue.add(async () => {
    const { slots } = kernel.snapshot
    const index = before === undefined ? slots.length : slots.indexOf(findSlot(slots, before))
    const slot = slotFor(provider, slots)
    try {
      kernel.attach(slot)
      const added: InputChange<R> = (inputs) => ({ ...inputs, slots: inputs.slots.toSpliced(index, 0, slot) })
      const loaded = await kernel.loadAll([slot], added(kernel.snapshot))
      await kernel.update((inputs) => withSlots(added(inputs), loaded))
    } catch (error) {
      await kernel.detach(slot.name)
      throw error
    }
  })
}

export function deregister<R extends KernelRules>(kernel: LiveKernel<R>, target: string): Promise<void> {
  return kernel.queue.add(async () => {
    const { name } = findSlot(kernel.snapshot.slots, target)
    await kernel.update((inputs) => ({ ...inputs, slots: inputs.slots.filter((slot) => slot.name !== name) }))
    kernel.refused.delete(name)
    await kernel.detach(name)
  })
}

export function reorder<R extends KernelRules>(kernel: LiveKernel<R>, names: readonly string[]): Promise<void> {
  return kernel.queue.add(async () => {
    const present = namesOf(kernel.snapshot.slots)
    if (names.length !== present.length || !present.every((name) => names.includes(name))) {
      fail('unknown_provider', `expected each of ${present.join(', ')} once`)
    }
    await kernel.update((inputs) => ({ ...inputs, slots: names.map((name) => findSlot(inputs.slots, name)) }))
  })
}
