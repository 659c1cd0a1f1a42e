import { equal, fail, type Issue, type Path, toPlain } from '@varve/tree'
import { firstInputs, overridden, replaced, withDefault } from '../editing/apply.js'
import { checkValues, leafEdits, write } from '../editing/save.js'
import { attempt, type Eventually, ignore, issuesOf, now, rethrow, same } from '../kernel/eventually.js'
import { type Lifecycle, lifecycle } from '../kernel/lifecycle.js'
import type { Edit, Provider } from '../kernel/provider.js'
import { load, type Slot, slotFor } from '../kernel/slot.js'
import { type Inputs, locate, resolve, type Snapshot } from '../kernel/snapshot.js'
import { refusal } from '../secrecy/redact.js'
import { type Listener, notifier } from './changes.js'
import type { ConfigOptions } from './options.js'
import { type Live, View } from './view.js'

type Change = (inputs: Inputs) => Inputs

/** Holds the state and calls the steps. `Config` has the public types. */
export class State extends View {
  readonly #live: Live
  readonly #life: Lifecycle
  readonly #notify: Listener
  /** Loaded but not applied, since the result was invalid; tried again with every later change. */
  readonly #refused = new Map<Provider, Slot>()

  private constructor(life: Lifecycle) {
    const live = { listeners: new Set() } as Live
    super(live)
    this.#live = live
    this.#life = life
    this.#notify = notifier(live.listeners, (error, after, before) =>
      life.report(refusal(error, 'listener_failed', after.rules, after.tree, before.tree)),
    )
  }

  /** Makes the first snapshot. A failure closes every provider. */
  static start(options: ConfigOptions, sync?: boolean): Eventually<State> {
    const inputs = firstInputs(options)
    const { slots, rules } = inputs
    const life = lifecycle(options)
    const state = new State(life)
    return attempt(
      () => {
        for (const slot of slots) state.#attach(slot)
        if (!sync) return life.loadAll(slots, rules).then((loaded) => state.#update(() => replaced(inputs, loaded)))
        const loaded = slots.map((slot) => now(load(slot, rules, life.signal), `provider ${slot.name}`))
        return state.#updateNow(replaced(inputs, loaded))
      },
      () => {
        life.begin()
        return state
      },
      (error) => {
        const closed = life.close()
        life.begin()
        return sync ? rethrow(error) : closed.then(() => rethrow(error))
      },
    )
  }

  get warnings(): readonly Issue[] {
    return this.#live.snapshot.warnings
  }

  get ordering(): string[] {
    return this.#live.snapshot.slots.map((slot) => slot.name)
  }

  set(path: Path, value?: unknown): void {
    const { snapshot } = this.#live
    this.#updateNow(overridden(snapshot, [{ path: locate(snapshot, path), value }], 'set'))
  }

  unset(path: Path): void {
    this.set(path)
  }

  setDefault(path: Path, value: unknown): void {
    const { snapshot } = this.#live
    this.#updateNow(withDefault(snapshot, { path: locate(snapshot, path), value }))
  }

  register(provider: Provider, { before }: { before?: string } = {}): Promise<void> {
    return this.#enqueue(async ({ slots, rules }) => {
      const index = before === undefined ? slots.length : slots.indexOf(this.#slot(before))
      const slot = slotFor(provider, slots)
      try {
        this.#attach(slot)
        const loaded = await this.#life.loadAll([slot], rules)
        await this.#update((inputs) => ({ ...inputs, slots: inputs.slots.toSpliced(index, 0, ...loaded) }))
      } catch (error) {
        await this.#life.detach(provider)
        throw error
      }
    })
  }

  deregister(name: string): Promise<void> {
    return this.#enqueue(async () => {
      const { provider } = this.#slot(name)
      await this.#update((inputs) => ({ ...inputs, slots: inputs.slots.filter((slot) => slot.provider !== provider) }))
      this.#refused.delete(provider)
      await this.#life.detach(provider)
    })
  }

  reorder(names: readonly string[]): Promise<void> {
    return this.#enqueue(() => {
      if (`${names.toSorted()}` !== `${this.ordering.sort()}`) {
        fail('unknown_provider', `expected each of ${this.ordering.join(', ')} once`)
      }
      return this.#update((inputs) => ({ ...inputs, slots: names.map((name) => this.#slot(name)) }))
    })
  }

  reload(): Promise<void> {
    return this.#enqueue(({ slots }) => this.#refresh(slots))
  }

  save(target: Provider | string, values: object): Promise<void> {
    return this.#enqueue(async (snapshot) => {
      const edits = Object.entries(values).flatMap(([path, value]) =>
        leafEdits(locate(snapshot, path), value, snapshot.rules),
      )
      await checkValues(edits, snapshot)
      return this.#write(target, edits)
    })
  }

  commit(target: Provider | string): Promise<void> {
    return this.#enqueue(({ overrides: { tree }, rules }) => {
      const edits = leafEdits([], toPlain(tree), rules)
      return this.#write(target, edits, (inputs) => {
        // What is set while the write is under way stays set.
        const saved = edits.filter(({ path }) => equal(inputs.overrides.tree.get(path), tree.get(path)))
        return overridden(
          inputs,
          saved.map(({ path }) => ({ path }) as Edit),
          'set',
        )
      })
    })
  }

  close(): Promise<void> {
    return this.#life.close()
  }

  #attach(slot: Slot): void {
    this.#life.attach(slot, () =>
      this.#refresh(this.#live.snapshot.slots.filter(({ provider }) => provider === slot.provider)),
    )
  }

  #slot(target: Provider | string): Slot {
    const { slots } = this.#live.snapshot
    const name = (target as Provider).name ?? target
    return (
      slots.find((slot) => slot.provider === target) ??
      slots.find((slot) => slot.name === name) ??
      fail('unknown_provider', `no provider is named ${name}; there are ${this.ordering.join(', ')}`)
    )
  }

  #enqueue(task: (snapshot: Snapshot) => Promise<void>): Promise<void> {
    return this.#life.enqueue(() => task(this.#live.snapshot))
  }

  async #refresh(slots: readonly Slot[], also: Change = same): Promise<void> {
    const loaded = await this.#life.loadAll(slots, this.#live.snapshot.rules)
    for (const slot of loaded) {
      if (slot.issues) this.#refused.delete(slot.provider)
      else this.#refused.set(slot.provider, slot)
    }
    return this.#update((inputs) => also(replaced(inputs, loaded)))
  }

  async #write(target: Provider | string, edits: readonly Edit[], also: Change = same): Promise<void> {
    const slot = this.#slot(target)
    await write(this.#refused.get(slot.provider) ?? slot, edits, this.#live.snapshot, also)
    // Closed meanwhile: the save is done, and no one is left to tell.
    if (!this.#life.isClosed()) await this.#refresh([slot], also)
  }

  #resolve(inputs: Inputs): Eventually<Snapshot> {
    const { snapshot } = this.#live
    const waiting = [...this.#refused.values()].filter((slot) => !inputs.slots.includes(slot))
    const alone = (): Eventually<Snapshot> => resolve(inputs, snapshot)
    return waiting.length ? attempt(() => resolve(replaced(inputs, waiting), snapshot), same, alone) : alone()
  }

  async #update(change: Change): Promise<void> {
    const before = this.#live.snapshot
    const after = await this.#resolve(change(before))
    // A `set` may have come in between.
    return before === this.#live.snapshot ? this.#swap(after) : this.#update(change)
  }

  #updateNow(inputs: Inputs): void {
    this.#swap(now(this.#resolve(inputs), 'validation'))
  }

  #swap(after: Snapshot): void {
    const { onWarning = ({ message }) => console.warn(message) } = after.rules.options
    const before: Snapshot | undefined = this.#live.snapshot
    const known = new Set(before?.warnings.map(({ message }) => message))
    const failed = (error: unknown): void => this.#life.report(issuesOf(error, 'listener_failed'))
    this.#live.snapshot = after
    for (const slot of after.slots) {
      if (this.#refused.get(slot.provider) === slot) this.#refused.delete(slot.provider)
      for (const callback of slot.applied?.splice(0) ?? []) attempt(callback, ignore, failed)
    }
    for (const warning of after.warnings)
      if (!known.has(warning.message)) attempt(() => onWarning(warning), ignore, failed)
    if (before) this.#notify(after, before)
  }
}
