import { createIssue, fail, type Issue } from '@varve/tree'
import { type BoundLayer, bindLayers } from '../binding/bind-keys.js'
import type { Rules } from '../resolve/rules.js'
import { attempt, type Eventually, issuesOf } from './eventually.js'
import type { Provider } from './provider.js'

/** What one provider gave: its layers, lowest first, or why it gave none. */
export interface Slot {
  readonly name: string
  readonly provider: Provider
  readonly layers: readonly BoundLayer[]
  readonly warnings?: readonly Issue[]
  /** What to call once it is in a snapshot. */
  readonly applied?: (() => void)[]
  readonly issues?: readonly Issue[]
}

/** An empty slot for a provider, under a name that none of `slots` has. */
export function slotFor(provider: Provider, slots: readonly Slot[]): Slot {
  let { name } = provider
  for (let number = 2; slots.some((slot) => slot.name === name); number++) {
    if (!provider.unnamed) fail('duplicate_provider', `two providers are named ${name}`)
    name = `${provider.name}#${number}`
  }
  return { name, provider, layers: [] }
}

/** Loads one provider. It never throws, so that every provider's failure can be reported together. */
export function load({ name, provider }: Slot, rules: Rules, signal: () => AbortSignal): Eventually<Slot> {
  const warnings: Issue[] = []
  const applied: (() => void)[] = []
  const failed = (error: unknown): Slot => ({
    name,
    provider,
    layers: [],
    issues: issuesOf(error, 'provider_failed', name),
  })
  return attempt(
    () =>
      provider.load({
        shape: rules.bindable,
        limits: rules.limits,
        delimiter: rules.delimiter,
        get signal() {
          return signal()
        },
        onApplied: (callback) => applied.push(callback),
        warn: (issue) =>
          warnings.push(
            typeof issue === 'string'
              ? createIssue('provider_warning', issue, '', { provider: name, source: name })
              : issue,
          ),
      }),
    (layer) =>
      attempt(
        () => bindLayers(layer, name, rules),
        (layers) => ({ name, provider, layers, warnings, applied }),
        failed,
      ),
    failed,
  )
}
