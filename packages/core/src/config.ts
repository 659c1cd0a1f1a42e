import {
  ConfigError,
  type ConfigNode,
  createIssue,
  equal,
  fail,
  type Issue,
  isPlainObject,
  type Path,
  toPlain,
} from '@varve/tree'
import { edited, forSource, leafEdits } from './edits.js'
import { firstInputs, overridden, replaced, withDefault } from './inputs.js'
import { attempt, type Eventually, isPromise, issuesOf, throwIfAny } from './report.js'
import { type Inputs, locate, resolve, type Snapshot } from './snapshot.js'
import type { BoundLayer } from './steps/bind.js'
import { load, type Slot, slotFor } from './steps/load.js'
import { type Listener, notifier } from './steps/notify.js'
import { refusal } from './steps/validate.js'
import type { ConfigOptions } from './types/options.js'
import type { Edit, Provider } from './types/provider.js'
import { type Live, View } from './view.js'

const ignore = (): void => {}

function now<T>(result: Eventually<T>, what: string): T {
  if (!isPromise(result)) return result
  result.then(ignore, ignore)
  return fail('async', `${what} is asynchronous, and this call cannot wait`)
}

/** Holds the state and calls the steps. `Config` has the public types. */
export class State extends View {
  readonly #live: Live
  readonly #options: ConfigOptions
  readonly #notify: Listener
  /** The providers in use, each with the function that stops its watch. */
  readonly #open = new Map<Provider, (() => unknown) | undefined>()
  /** Loaded but not applied, since the result was invalid; tried again with every later change. */
  readonly #refused = new Map<Provider, Slot>()
  #queue: Promise<unknown> = Promise.resolve()
  #abort?: AbortController
  #interrupt = ignore
  #closing?: Promise<void>

  constructor(options: ConfigOptions) {
    const live = { listeners: new Set() } as Live
    super(live)
    this.#live = live
    this.#options = options
    this.#notify = notifier(live.listeners, (error, after, before) =>
      this.#report(refusal(error, 'listener_failed', after.rules, after.tree, before.tree)),
    )
  }

  /** Makes the first snapshot. A failure closes every provider. */
  static start(state: State, sync?: boolean): Eventually<State> {
    const { signal } = state.#options
    const inputs = firstInputs(state.#options)
    let begin = ignore
    // Changes that are signalled during the first load wait here.
    state.#queue = new Promise<void>((done) => {
      begin = done
    })
    return attempt(
      () => {
        if (signal?.aborted) fail('closed', 'loading was aborted')
        signal?.addEventListener('abort', state.#close)
        for (const slot of inputs.slots) state.#attach(slot)
        if (!sync) return state.#load(inputs.slots, inputs).then((slots) => state.#update(() => ({ ...inputs, slots })))
        const slots = inputs.slots.map((slot) => now(load(slot, inputs.rules, state.#signal), `provider ${slot.name}`))
        return state.#updateNow({ ...inputs, slots })
      },
      () => {
        begin()
        return state
      },
      (error) => {
        begin()
        const rethrow = (): never => {
          throw error
        }
        const closed = state.close()
        return sync ? rethrow() : closed.then(rethrow)
      },
    )
  }

  get warnings(): readonly Issue[] {
    return this.#live.snapshot.warnings
  }

  get ordering(): string[] {
    return this.#live.snapshot.slots.map((slot) => slot.name)
  }

  set(path: Path, value: unknown): void {
    const { snapshot } = this.#live
    this.#updateNow(overridden(snapshot, [{ path: locate(snapshot, path), value }], 'set'))
  }

  unset(path: Path): void {
    this.set(path, undefined)
  }

  setDefault(path: Path, value: unknown): void {
    const { snapshot } = this.#live
    this.#updateNow(withDefault(snapshot, { path: locate(snapshot, path), value }))
  }

  register(provider: Provider, { before }: { before?: string } = {}): Promise<void> {
    return this.#enqueue(async (snapshot) => {
      const { slots } = snapshot
      const index = before === undefined ? slots.length : slots.indexOf(this.#slot(before))
      const slot = slotFor(provider, slots)
      try {
        this.#attach(slot)
        const loaded = await this.#load([slot], snapshot)
        await this.#update((inputs) => ({ ...inputs, slots: inputs.slots.toSpliced(index, 0, ...loaded) }))
      } catch (error) {
        await this.#detach(provider)
        throw error
      }
    })
  }

  deregister(name: string): Promise<void> {
    return this.#enqueue(async () => {
      const { provider } = this.#slot(name)
      await this.#update((inputs) => ({ ...inputs, slots: inputs.slots.filter((slot) => slot.name !== name) }))
      await this.#detach(provider)
    })
  }

  reorder(names: readonly string[]): Promise<void> {
    return this.#enqueue(({ slots }) => {
      if (`${names.toSorted()}` !== `${this.ordering.sort()}`) {
        fail('unknown_provider', `expected each of ${slots.map((slot) => slot.name).join(', ')} once`)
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
      // Tried on top first, since a value that a higher layer hides today must still be valid without it.
      await attempt(
        () => resolve(overridden(snapshot, edits, 'save'), snapshot),
        ignore,
        (error) => throwIfAny(issuesOf(error, 'invalid_config').filter(({ origin }) => origin?.source === 'save')),
      )
      return this.#write(target, edits, (inputs) => inputs)
    })
  }

  commit(target: Provider | string): Promise<void> {
    return this.#enqueue(({ overrides: { tree }, rules }) => {
      const edits = leafEdits([], toPlain(tree), rules)
      // What is set while the write is under way stays set.
      const saved = ({ overrides }: Inputs): Edit[] =>
        edits
          .filter(({ path }) => equal(overrides.tree.get(path), tree.get(path)))
          .map(({ path }) => ({ path, value: undefined }))
      return this.#write(target, edits, (inputs) => overridden(inputs, saved(inputs), 'set'))
    })
  }

  close(): Promise<void> {
    return this.#close()
  }

  readonly #close = (): Promise<void> => {
    if (!this.#closing) {
      this.#options.signal?.removeEventListener('abort', this.#close)
      // A save that has begun is left to finish.
      this.#closing = this.#queue.then(async () => void (await Promise.all([...this.#open.keys()].map(this.#detach))))
      this.#abort?.abort()
      this.#interrupt()
    }
    return this.#closing
  }

  readonly #signal = (): AbortSignal => {
    this.#abort ??= new AbortController()
    if (this.#closing) this.#abort.abort()
    return this.#abort.signal
  }

  #report(issues: Issue[]): void {
    const { onError = ({ message }) => console.error(message) } = this.#options
    if (!this.#closing) attempt(() => onError(new ConfigError(issues)), ignore, console.error)
  }

  readonly #failed = (error: unknown): void => this.#report(issuesOf(error, 'provider_failed'))

  #attach({ name, provider }: Slot): void {
    const failed = (error: unknown): void => this.#report(issuesOf(error, 'provider_failed', name))
    let waiting = false
    const changed = (): void => {
      if (waiting) return
      waiting = true
      this.#enqueue(({ slots }) => {
        waiting = false
        return this.#refresh(slots.filter((slot) => slot.provider === provider))
      }).catch(this.#failed)
    }
    this.#open.set(provider, undefined)
    try {
      if (this.#options.watch) this.#open.set(provider, provider.watch?.({ changed, failed }))
    } catch (error) {
      throwIfAny(issuesOf(error, 'provider_failed', name))
    }
  }

  readonly #detach = async (provider: Provider): Promise<void> => {
    const stop = this.#open.get(provider)
    this.#open.delete(provider)
    this.#refused.delete(provider)
    await Promise.allSettled([(async () => stop?.())().finally(() => provider.close?.())])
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

  /** Runs tasks one at a time, so that changes never overlap or apply out of order. */
  #enqueue(task: (snapshot: Snapshot) => Promise<void>): Promise<void> {
    const closed = this.#closing
    const result = this.#queue.then(() =>
      closed || !this.#live.snapshot ? fail('closed', 'the configuration is closed') : task(this.#live.snapshot),
    )
    this.#queue = result.catch(ignore)
    return result
  }

  /** Loads concurrently. Closing ends the wait even if a provider ignores its signal. */
  #load(slots: readonly Slot[], { rules }: Inputs): Promise<Slot[]> {
    return new Promise((done, refuse) => {
      this.#interrupt = () => refuse(new ConfigError([createIssue('closed', 'loading was aborted')]))
      if (this.#closing) this.#interrupt()
      else Promise.all(slots.map((slot) => load(slot, rules, this.#signal))).then(done, refuse)
    })
  }

  async #refresh(slots: readonly Slot[], also = (inputs: Inputs): Inputs => inputs): Promise<void> {
    const loaded = await this.#load(slots, this.#live.snapshot)
    for (const slot of loaded) {
      if (slot.issues) this.#refused.delete(slot.provider)
      else this.#refused.set(slot.provider, slot)
    }
    return this.#update((inputs) => also(replaced(inputs, loaded)))
  }

  async #write(target: Provider | string, edits: readonly Edit[], also: (inputs: Inputs) => Inputs): Promise<void> {
    const { snapshot } = this.#live
    const { name, provider, layers } = this.#slot(target)
    if (!provider.write) fail('cannot_save', `provider ${name} is read-only`)
    // A provider with several layers writes to its highest.
    const { own } = snapshot.strata.find(({ layer }) => layer === layers.at(-1)) as { own: ConfigNode }
    // An empty map has nothing to add to a map that is there.
    const changes = edits.filter(({ path, value }) => !(own.get(path)?.kind === 'map' && isPlainObject(value)))
    const latest = this.#refused.get(provider)?.layers ?? layers
    const layer = edited(
      latest === layers ? own : (latest.at(-1) as BoundLayer).tree,
      changes,
      name,
      'save',
      snapshot.rules,
    )
    const slot = { name, provider, layers: [...latest.slice(0, -1), layer] }
    await resolve(also(replaced(snapshot, [slot])), snapshot)
    try {
      if (changes.length) await provider.write(changes.map((edit) => forSource(edit, own, snapshot)))
    } catch (error) {
      throwIfAny(refusal(error, 'write_failed', snapshot.rules, layer.tree))
    }
    // Closed meanwhile: the save is done, and no one is left to tell.
    if (!this.#closing) await this.#refresh([slot], also)
  }

  #resolve(inputs: Inputs): Eventually<Snapshot> {
    const alone = (): Eventually<Snapshot> => resolve(inputs, this.#live.snapshot)
    const waiting = [...this.#refused.values()].filter((slot) => !inputs.slots.includes(slot))
    if (!waiting.length) return alone()
    return attempt(
      () => resolve(replaced(inputs, waiting), this.#live.snapshot),
      (snapshot) => snapshot,
      alone,
    )
  }

  async #update(change: (inputs: Inputs) => Inputs): Promise<void> {
    const before = this.#live.snapshot
    const after = await this.#resolve(change(before))
    // A `set` may have come in between.
    return before === this.#live.snapshot ? this.#swap(after) : this.#update(change)
  }

  #updateNow(inputs: Inputs): void {
    this.#swap(now(this.#resolve(inputs), 'validation'))
  }

  #swap(after: Snapshot): void {
    const { onWarning = ({ message }) => console.warn(message) } = this.#options
    const before: Snapshot | undefined = this.#live.snapshot
    const known = new Set(before?.warnings.map(({ message }) => message))
    this.#live.snapshot = after
    this.#live.reads = new Map()
    for (const slot of after.slots) {
      if (this.#refused.get(slot.provider) === slot) this.#refused.delete(slot.provider)
      for (const callback of slot.applied?.splice(0) ?? []) attempt(callback, ignore, this.#failed)
    }
    for (const warning of after.warnings) {
      if (!known.has(warning.message)) attempt(() => onWarning(warning), ignore, console.error)
    }
    if (before) this.#notify(after, before)
  }
}
