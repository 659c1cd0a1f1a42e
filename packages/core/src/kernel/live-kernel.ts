import { diff, type Issue } from '@varve/tree'
import { needsReload } from './dependents.js'
import { type Eventually, ignore, isPromise, now } from './eventually.js'
import type { Evidence } from './exit.js'
import { issuesOf } from './issues.js'
import { Kernel } from './kernel.js'
import type { KernelRules } from './layer.js'
import { Queue } from './queue.js'
import { withMostOf } from './retry.js'
import type { Slot } from './slot.js'
import { type Inputs, type Snapshot, withSlots } from './snapshot.js'
import { Watches } from './watches.js'

/** A change to what a snapshot is made from. */
export type InputChange<R> = (inputs: Inputs<R>) => Inputs<R>

/** A kernel that goes on after the first snapshot, and swaps it for a new one whenever a change gives valid values. */
export class LiveKernel<R extends KernelRules> extends Kernel<R> {
  readonly queue: Queue = new Queue(this.lifecycle)
  /** By the slot's name: what its provider has failed with since it last loaded. */
  readonly failures = new Map<string, readonly Issue[]>()
  /** Slots that loaded but gave invalid values, by name. They are tried again with every later change. */
  readonly refused = new Map<string, Slot>()
  /** What each of those was tried in, and why that was refused. */
  readonly refusals = new WeakMap<Slot, { readonly inputs: Inputs<R>; readonly issues: readonly Issue[] }>()
  readonly #watches = new Watches(this)

  /** If the configuration watches, the provider is loaded again whenever it signals a change. */
  override attach(slot: Slot): void {
    super.attach(slot)
    if (!this.options.watch) return
    this.#watches.start(slot, () => this.refresh(this.snapshot.slots.filter(({ name }) => name === slot.name)))
  }

  /** Stops a slot's watch, and closes its provider. */
  async detach(name: string): Promise<void> {
    this.failures.delete(name)
    await this.lifecycle.ended.limit(this.#watches.stop(name)).catch(ignore)
    await this.lifecycle.detach(name)
  }

  reload(): Promise<void> {
    return this.queue.add(() => this.refresh(this.snapshot.slots))
  }

  /** Loads some slots again, and applies them together with `alongside`. Call it from the queue. */
  async refresh(slots: readonly Slot[], alongside: InputChange<R> = (inputs) => inputs): Promise<void> {
    // Refused `.env` files are valid only together with the slots that read them, so those are all loaded again.
    const suppliers = [...this.refused.values()].filter(
      (slot) => slot.usage?.supplies.length && !slots.some(({ name }) => name === slot.name),
    )
    if (suppliers.length === 0) return this.#refresh(slots, alongside)
    return this.#refresh([...slots, ...suppliers], alongside).catch(() => this.#refresh(slots, alongside))
  }

  async #refresh(slots: readonly Slot[], alongside: InputChange<R>): Promise<void> {
    const loaded = await this.loadAll(slots, this.snapshot)
    for (const slot of loaded) {
      // Each counts as refused until the swap shows otherwise.
      this.refused.delete(slot.name)
      if (!slot.issues) this.refused.set(slot.name, slot)
    }
    for (const { name, issues } of loaded) {
      if (issues) this.failures.set(name, this.release(issues, withSlots(this.snapshot, loaded)))
      else this.failures.delete(name)
    }
    try {
      await this.update((inputs) => alongside(withSlots(inputs, loaded)))
    } catch (error) {
      const refusal = { inputs: withSlots(this.snapshot, loaded), issues: issuesOf(error, 'provider_failed') }
      for (const slot of loaded) this.refusals.set(slot, refusal)
      throw error
    }
  }

  /** Applies a change, or throws and keeps the snapshot. Call it from the queue. */
  async update(change: InputChange<R>): Promise<void> {
    const before = this.snapshot
    const inputs = change(before)
    const isCurrent = inputs.slots.some(({ issues }) => issues) || !inputs.slots.some(needsReload)
    const building = this.build(isCurrent ? inputs : withSlots(inputs, await this.loadAll([], inputs)))
    const after = isPromise(building) ? await this.lifecycle.closing.limit(building) : building
    // A `set` does not wait in the queue, so one may have come in between.
    if (this.snapshot === before) this.swap(after)
    else await this.update(change)
  }

  /** Applies a change without waiting for the queue, or throws and keeps the snapshot. */
  updateSync(change: InputChange<R>): void {
    const before = this.snapshot
    const after = now(this.build(change(before)), 'validation')
    // `validate` may itself have set a value.
    if (this.snapshot === before) this.swap(after)
    else this.updateSync(change)
  }

  /** The snapshot that the inputs give, with the refused slots that have become valid. */
  build(inputs: Inputs<R>): Eventually<Snapshot<R>> {
    const waiting = [...this.refused.values()].filter((slot) => !inputs.slots.includes(slot))
    return withMostOf(
      waiting,
      (chosen) => !withSlots(inputs, chosen).slots.some(needsReload),
      (chosen) => this.preview(withSlots(inputs, chosen)),
    )
  }

  override evidence(): Evidence<R>[] {
    const tried = [...this.refused.values()].flatMap((slot) => this.refusals.get(slot)?.inputs ?? [])
    return [...super.evidence(), ...tried]
  }

  override swap(after: Snapshot<R>): void {
    const before: Snapshot<R> | undefined = this.snapshot
    if (before) this.exit?.retire(diff(before.tree, after.tree), before.tree, before.rules)
    else this.queue.begin()
    for (const slot of after.slots) {
      if (this.refused.get(slot.name) === slot) this.refused.delete(slot.name)
    }
    super.swap(after)
  }

  protected override stop(): Promise<unknown>[] {
    this.queue.begin()
    return [...super.stop(), this.queue.last, ...this.#watches.stopAll()]
  }
}
