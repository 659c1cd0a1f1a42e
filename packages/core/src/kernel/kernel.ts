import { ConfigError, type ConfigNode, type Issue } from '@varve/tree'
import { Publisher } from '../environment/publisher.js'
import type { Scope } from '../environment/scope.js'
import { needsReload, scopesFor, suppliesIn } from './dependents.js'
import { attempt, type Eventually, now } from './eventually.js'
import type { Evidence, Exit } from './exit.js'
import type { KernelRules } from './layer.js'
import { Lifecycle, type LifecycleOptions } from './lifecycle.js'
import { Listeners } from './listeners.js'
import { load, type Slot } from './slot.js'
import { buildSnapshot, type Inputs, type Snapshot, type Steps, withSlots } from './snapshot.js'

/** How to load an asynchronous provider's source synchronously, if the provider says. */
function syncRemedyOf(provider: object): string | undefined {
  return (provider as Record<symbol, string | undefined>)[Symbol.for('varve.syncRemedy')]
}

/** Loads providers into a snapshot. `LiveKernel` adds all that can change it afterwards. */
export class Kernel<R extends KernelRules> {
  /** There is one as soon as the first load has succeeded. */
  snapshot!: Snapshot<R>
  readonly steps: Steps<R>
  readonly lifecycle: Lifecycle
  readonly listeners: Listeners<R>
  readonly exit: Exit<R> | undefined
  /** The inputs of the first load, with the slots that have loaded so far, until there is a snapshot. */
  starting: Inputs<R> | undefined
  protected readonly options: LifecycleOptions
  readonly #publisher: Publisher

  constructor(steps: Steps<R>, options: LifecycleOptions, exit?: Exit<R>) {
    const { onWarning = ({ message }) => console.warn(message) } = options
    this.steps = steps
    this.exit = exit
    this.options = options
    this.#publisher = new Publisher(options)
    this.lifecycle = new Lifecycle(options, () => this.stop())
    this.listeners = new Listeners(onWarning, (issues) => this.lifecycle.report(this.release(issues)))
  }

  /** Makes the first snapshot. A failure closes every provider. */
  async start(inputs: Inputs<R>): Promise<void> {
    const { lifecycle } = this
    this.starting = inputs
    try {
      for (const slot of inputs.slots) this.attach(slot)
      const loaded = await this.loadAll(inputs.slots, inputs)
      const first = await lifecycle.closing.limit(this.preview(withSlots(inputs, loaded)))
      lifecycle.closing.throwIfReached()
      this.swap(first)
    } catch (error) {
      await lifecycle.close()
      throw error
    }
  }

  /** `start`, for a caller that cannot wait. */
  startSync(inputs: Inputs<R>): void {
    this.starting = inputs
    try {
      for (const slot of inputs.slots) this.attach(slot)
      const loaded = [...scopesFor(inputs.slots, inputs.slots)].map(([slot, scope]) =>
        now(this.load(slot, inputs.rules, scope), `provider ${slot.name}`, syncRemedyOf(slot.provider)),
      )
      const first = now(this.preview(withSlots(inputs, loaded)), 'validation')
      this.lifecycle.closing.throwIfReached()
      this.swap(first)
    } catch (error) {
      this.lifecycle.close()
      throw error
    }
  }

  /** Takes a provider into use. */
  attach(slot: Slot): void {
    this.lifecycle.attach(slot)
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
      // Stop after a failed slot, since its variables are unknown.
      if (next.slots.slice(0, index).some(({ issues }) => issues)) break
      const slot = next.slots[index] as Slot
      if (needsReload(slot, index, next.slots)) next = withSlots(next, await loadIn([slot], next))
    }
    return next.slots.filter((slot) => !inputs.slots.includes(slot))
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

  /** Hides in issues the secrets of every layer that has loaded, and of `more`. All issues leave through here. */
  release(issues: readonly Issue[], more?: Evidence<R>): readonly Issue[] {
    if (!this.exit || issues.length === 0) return issues
    return this.exit.release(issues, more ? [...this.evidence(), more] : this.evidence())
  }

  /** Every layer that has loaded. */
  evidence(): Evidence<R>[] {
    return [this.starting ?? this.snapshot]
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

  /** Makes a snapshot the current one, in one step, and then announces it. */
  swap(after: Snapshot<R>): void {
    const before: Snapshot<R> | undefined = this.snapshot
    this.snapshot = after
    this.starting = undefined
    this.listeners.announce(after, before, () => this.#publisher.publish(after.supplies ?? suppliesIn(after.slots)))
  }

  /** Is called on closing, and returns the work that closing waits for. */
  protected stop(): Promise<unknown>[] {
    this.#publisher.close()
    return []
  }
}
