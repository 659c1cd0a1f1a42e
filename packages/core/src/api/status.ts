import { equal, type Issue, toJsonText } from '@varve/tree'
import type { BoundLayer } from '../kernel/layer.js'
import type { LiveKernel } from '../kernel/live-kernel.js'
import type { Slot } from '../kernel/slot.js'
import type { Held, PendingChange } from '../resolve/restart.js'
import type { Rules } from '../resolve/rules.js'

/** The state of one provider. */
export interface ProviderStatus {
  /** The provider's name. */
  readonly name: string
  /**
   * `refused` if its latest values were invalid, or `failing` if it cannot load or watch; either way its last valid
   * values are in use.
   */
  readonly state: 'applied' | 'refused' | 'failing'
  /** Why it is refused or failing, or else the warnings of its last load. */
  readonly issues: readonly Issue[]
}

/** Plain data for a health endpoint, with secrets redacted. */
export interface Status {
  /** The state of each provider, lowest priority first. */
  readonly providers: readonly ProviderStatus[]
  /** The changes that wait for a restart. */
  readonly pending: readonly PendingChange[]
}

function isSameLayer(a: BoundLayer, b: BoundLayer | undefined): boolean {
  if (!b || !equal(a.tree, b.tree) || a.names.length !== b.names.length) return false
  return a.names.every(
    ([path, node], index) => path.join() === b.names[index]?.[0].join() && equal(node, b.names[index]?.[1]),
  )
}

/** Returns whether a refused slot differs from the applied one. A refused reload also holds back unchanged providers. */
function isChanged(waiting: Slot, { layers }: Slot): boolean {
  return (
    waiting.layers.length !== layers.length || waiting.layers.some((layer, index) => !isSameLayer(layer, layers[index]))
  )
}

/** Providers that were refused together share one error. Each gets the issues that are not about another of them. */
function ownReasons(name: string, issues: readonly Issue[], refused: ReadonlyMap<string, Slot>): readonly Issue[] {
  const own = issues.filter(({ origin }) => !origin || origin.provider === name || !refused.has(origin.provider))
  return own.length > 0 ? own : issues
}

function providerStatus(slot: Slot, kernel: LiveKernel<Rules>): ProviderStatus {
  const { failures, refused, refusals } = kernel
  const { name } = slot
  const failure = failures.get(name)
  if (failure) return { name, state: 'failing', issues: failure }
  const waiting = refused.get(name)
  if (waiting && isChanged(waiting, slot))
    return { name, state: 'refused', issues: ownReasons(name, refusals.get(waiting)?.issues ?? [], refused) }
  return { name, state: 'applied', issues: kernel.release(slot.warnings ?? []) }
}

export function statusOf(kernel: LiveKernel<Rules>): Status {
  const { snapshot } = kernel
  const providers = snapshot.slots.map((slot) => providerStatus(slot, kernel))
  return JSON.parse(toJsonText({ providers, pending: (snapshot as Held).pending ?? [] }))
}
