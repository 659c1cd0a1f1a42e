import type { Issue, Path } from '@varve/tree'
import { locate } from '../binding/locate.js'
import { commit } from '../editing/commit.js'
import { withDefaults, withOverrides } from '../editing/in-memory.js'
import { againstSource, planEdits, planLeafEdits } from '../editing/plan.js'
import { save } from '../editing/save.js'
import type { LiveKernel } from '../kernel/live-kernel.js'
import { deregister, register, reorder } from '../kernel/order.js'
import type { Provider } from '../kernel/provider.js'
import type { Rules } from '../resolve/rules.js'
import { isOrHoldsSecret } from '../secrecy/redact.js'
import { type Status, statusOf } from './status.js'
import { View } from './view.js'

/** A view of the whole configuration that can also change it. `Config` has the public types. */
export class LoadedConfig extends View {
  readonly #kernel: LiveKernel<Rules>

  constructor(kernel: LiveKernel<Rules>) {
    super(kernel)
    this.#kernel = kernel
  }

  get warnings(): readonly Issue[] {
    return this.#kernel.snapshot.warnings
  }

  get ordering(): string[] {
    return this.#kernel.snapshot.slots.map((slot) => slot.name)
  }

  status(): Status {
    return statusOf(this.#kernel)
  }

  isSecret(path: Path): boolean {
    const { snapshot } = this.#kernel
    return isOrHoldsSecret(locate(snapshot, path), snapshot.tree, snapshot.rules)
  }

  /** It is bound, since a logger takes it as a callback. */
  readonly redact = (text: string): string => {
    const { exit } = this.#kernel
    return exit ? exit.redact(String(text), this.#kernel.evidence()) : text
  }

  set(path: Path, value: unknown): void {
    const edits = planEdits(this.#kernel.snapshot, [[path, value]])
    this.#kernel.updateSync((inputs) => withOverrides(inputs, edits))
  }

  unset(path: Path): void {
    this.set(path, undefined)
  }

  setDefault(path: Path, value: unknown): void {
    const { snapshot } = this.#kernel
    const edits = againstSource(planLeafEdits(snapshot, [[path, value]]), snapshot.defaults.tree)
    this.#kernel.updateSync((inputs) => withDefaults(inputs, edits))
  }

  register(provider: Provider, { before }: { before?: string } = {}): Promise<void> {
    return register(this.#kernel, provider, before)
  }

  deregister(name: string): Promise<void> {
    return deregister(this.#kernel, name)
  }

  reorder(names: readonly string[]): Promise<void> {
    return reorder(this.#kernel, names)
  }

  reload(): Promise<void> {
    return this.#kernel.reload()
  }

  save(target: Provider | string, values: object): Promise<void> {
    return save(this.#kernel, target, values)
  }

  commit(target: Provider | string): Promise<void> {
    return commit(this.#kernel, target)
  }

  close(): Promise<void> {
    return this.#kernel.lifecycle.close()
  }
}
