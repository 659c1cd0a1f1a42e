import type { Issue } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import type { Layer, Provider } from '../kernel/provider.js'
import { wrap } from './wrap.js'

/** A provider that remembers its layer. */
export interface CachedProvider extends Provider {
  /** Makes the next load read the source again. */
  invalidate(): void
}

function remember(inner: Provider, forgetOnChange: boolean): [Provider, () => void] {
  let kept: { layer?: Eventually<Layer>; readonly warnings: (Issue | string)[] } | undefined
  const invalidate = (): void => {
    kept = undefined
  }
  const provider = wrap(inner, {
    load(context) {
      const entry = kept ?? { warnings: [] }
      kept = entry
      entry.layer ??= attempt(
        () => inner.load({ ...context, warn: (issue) => entry.warnings.push(issue) }),
        (layer) => layer,
        (error) => {
          if (kept === entry) invalidate()
          throw error
        },
      )
      const replay = (layer: Layer): Layer => {
        for (const warning of entry.warnings) context.warn(warning)
        return layer
      }
      return attempt(() => entry.layer as Eventually<Layer>, replay)
    },
    watch: (events) =>
      (inner as Required<Provider>).watch({
        failed: (error) => events.failed(error),
        changed() {
          if (forgetOnChange) invalidate()
          events.changed()
        },
      }),
    write: (edits) => (inner as Required<Provider>).write(edits).finally(invalidate),
  })
  return [provider, invalidate]
}

/** Loads a provider one time, and again only after a save to it. A failed load is not kept. */
export function once(provider: Provider): Provider {
  return remember(provider, false)[0]
}

/** Loads a provider again only after `invalidate()`, a change that it signals, or a save. A failed load is not kept. */
export function cached(provider: Provider): CachedProvider {
  const [outer, invalidate] = remember(provider, true)
  return { ...outer, invalidate }
}
