import type { Issue } from '@varve/tree'
import { wrapProvider } from '../api/wrap-provider.js'
import type { Layer, Provider } from '../kernel/provider.js'
import { onOutcome } from './outcome.js'

/** A provider that caches its layer. */
export interface CachedProvider extends Provider {
  /** Makes the next load read the source again. */
  invalidate(): void
}

/** One load, which may still be under way, with the warnings that it gave. */
interface Kept {
  layer?: Layer | Promise<Layer>
  readonly warnings: (Issue | string)[]
}

function remember(inner: Provider, forgetsOnChange: boolean): { provider: Provider; invalidate(): void } {
  let kept: Kept | undefined
  const invalidate = (): void => {
    kept = undefined
  }

  const provider = wrapProvider(inner, {
    load(context) {
      kept ??= { warnings: [] }
      const entry = kept
      return onOutcome(
        () => {
          entry.layer ??= inner.load({ ...context, warn: (issue) => entry.warnings.push(issue) })
          return entry.layer
        },
        (layer) => {
          for (const warning of entry.warnings) context.warn(warning)
          return layer
        },
        (error) => {
          if (kept === entry) invalidate()
          throw error
        },
      )
    },
    watch: (events) =>
      (inner as Required<Provider>).watch({
        failed: (error) => events.failed(error),
        changed() {
          if (forgetsOnChange) invalidate()
          events.changed()
        },
      }),
    async write(edits, context) {
      try {
        await inner.write?.(edits, context)
      } finally {
        invalidate()
      }
    },
  })
  return { provider, invalidate }
}

/** Wraps a provider so that, once it has loaded successfully, only a save to it makes it load again. */
export function once(provider: Provider): Provider {
  return remember(provider, false).provider
}

/** Wraps a provider so that a successful load is reused until `invalidate()`, a watched change, or a save. */
export function cached(provider: Provider): CachedProvider {
  const remembering = remember(provider, true)
  return { ...remembering.provider, invalidate: remembering.invalidate }
}
