import { ConfigError, type ConfigNode, type Issue } from '@varve/tree'
import { Publisher } from '../environment/publisher.js'
import type { Scope } from '../environment/scope.js'
import { needsReload, scopesFor, suppliesIn } from './dependents.js'
import { attempt, type Eventually, isPromise } from './eventually.js'
import type { Evidence, Exit } from './exit.js'
import { issuesOf } from './issues.js'
import type { KernelRules } from './layer.js'
import { Lifecycle, type LifecycleOptions } from './lifecycle.js'
import { Listeners } from './listeners.js'
import { withMostOf } from './retry.js'
import { load, type Slot } from './slot.js'
import { buildSnapshot, type Inputs, type Snapshot, type Steps, withSlots } from './snapshot.js'

/** A change to what a snapshot is made from. */
export type InputChange<R> = (inputs: Inputs<R>) => Inputs<R>

/** Holds the current snapshot, and swaps it for a new one whenever a change gives valid values. */
export class Kernel<R extends KernelRules> {
  /** There is one as soon as the first load has succeeded. */
  snapshot!: Snapshot<R>
  readonly steps: Steps<R>
  readonly lifecycle: Lifecycle
  readonly listeners: Listeners<R>
  /** Slots that loaded but gave invalid values, by name. They are tried again with every later change. */
  readonly refused = new Map<string, Slot>()
  /** What each of those was tried in, and why that was refused. */
  readonly refusals = new WeakMap<Slot, { readonly inputs: Inputs<R>; readonly issues: readonly Issue[] }>()
  readonly exit: Exit<R> | undefined
  /** The inputs of the first load, with the slots that have loaded so far, until there is a snapshot. */
  starting: Inputs<R> | undefined
  readonly #publisher: Publisher

  constructor(steps: Steps<R>, options: LifecycleOptions, exit?: Exit<R>) {
    const { onWarning = ({ message }) => console.warn(message) } = options
    this.steps = steps
    this.exit = exit
    this.#publisher = new Publisher(options)
    this.lifecycle = new Lifecycle(
      options,
      (issues) => this.release(issues),
      () => this.#publisher.close(),
    )
    this.listeners = new Listeners(onWarning, (issues) => this.lifecycle.report(this.release(issues)))
  }

  /** Makes the first snapshot. A failure closes every provider. */
  async start(inputs: Inputs<R>): Promise<void> {
    const { lifecycle } = this
    this.starting = inputs
    try {
      for (const slot of inputs.slots) this.attach(slot)
      const loaded = await this.loadAll(inputs.slots, inputs)
      const first = await lifecycle.closing.limit(this.build(withSlots(inputs, loaded)))
      lifecycle.closing.throwIfReached()
      this.swap(first)
      lifecycle.begin()
    } catch (error) {
      lifecycle.begin()
      await lifecycle.close()
      throw error
    }
  }

  /** Takes a provider into use, and loads it again whenever it signals a change. */
  attach(slot: Slot): void {
    this.lifecycle.attach(slot, () => this.refresh(this.snapshot.slots.filter(({ name }) => name === slot.name)))
  }

  /**
   * Loads some of the inputs' slots concurrently, and then each slot that has read variables which those changed.
   * Closing ends the wait, even if a provider ignores its signal.
   */
  async loadAll(wanted: readonly Slot[], inputs: Inputs<R>): Promise<Slot[]> {
    const { closing } = this.lifecycle
    const loadIn = (some: readonly Slot[], { slots, rules }: Inputs<R>): Promise<Slot[]> => {
      closing.throwIfReached()
      return closing.limit(
        Promise.all([...scopesFor(some, slots)].map(([slot, scope]) => this.load(slot, rules, scope))),
      )
    }
    let next = withSlots(inputs, await loadIn(wanted, inputs))
    for (const index of next.slots.keys()) {
      // What a source that failed would have supplied is not known.
      if (next.slots.slice(0, index).some(({ issues }) => issues)) break
      const slot = next.slots[index] as Slot
      if (needsReload(slot, index, next.slots)) next = withSlots(next, await loadIn([slot], next))
    }
    return next.slots.filter((slot) => !inputs.slots.includes(slot))
  }

  reload(): Promise<void> {
    return this.lifecycle.enqueue(() => this.refresh(this.snapshot.slots))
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
    for (const { name, issues } of loaded)
      this.lifecycle.noteFailure(name, issues && this.release(issues, withSlots(this.snapshot, loaded)))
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

  load(slot: Slot, rules: R, scope: Scope): Eventually<Slot> {
    const surroundings = { scope, exit: this.exit, signal: () => this.lifecycle.closing.signal }
    return attempt(
      () => load(slot, rules, this.steps.bindKeys, surroundings),
      (loaded) => {
        this.starting &&= withSlots(this.starting, [loaded])
        return loaded
      },
    )
  }

  /** Makes issues safe to print, beside every layer that has loaded and those of `more`. All issues leave through here. */
  release(issues: readonly Issue[], more?: Evidence<R>): readonly Issue[] {
    if (!this.exit || issues.length === 0) return issues
    return this.exit.release(issues, more ? [...this.evidence(), more] : this.evidence())
  }

  /** Every layer that has loaded. */
  evidence(): Evidence<R>[] {
    if (this.starting) return [this.starting]
    return [this.snapshot, ...[...this.refused.values()].flatMap((slot) => this.refusals.get(slot)?.inputs ?? [])]
  }

  /** The snapshot that exactly these inputs give. It throws if they are not valid. */
  preview(inputs: Inputs<R>): Eventually<Snapshot<R>> {
    const made: ConfigNode[] = []
    return attempt(
      () => buildSnapshot(inputs, this.steps, this.snapshot, made),
      (built) => ({ ...built, warnings: this.release(built.warnings, built) }),
      (error) => {
        throw error instanceof ConfigError ? new ConfigError(this.release(error.issues, { ...inputs, made })) : error
      },
    )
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

  /** Makes a snapshot the current one, in one step, and then announces it. */
  swap(after: Snapshot<R>): void {
    const before: Snapshot<R> | undefined = this.snapshot
    this.snapshot = after
    this.starting = undefined
    if (before) this.exit?.retire(before.tree, after.tree, before.rules)
    for (const slot of after.slots) {
      if (this.refused.get(slot.name) === slot) this.refused.delete(slot.name)
    }
    this.listeners.announce(after, before, () => this.#publisher.publish(after.supplies ?? suppliesIn(after.slots)))
  }
}
