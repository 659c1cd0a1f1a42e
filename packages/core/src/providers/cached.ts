import { wrapProvider } from '../api/wrap-provider.js'
import { attempt } from '../kernel/eventually.js'
import type { Layer, Provider } from '../kernel/provider.js'
import { Recording } from './recording.js'

/** A provider that caches its layer. */
export interface CachedProvider extends Provider {
  /** Makes the next load read the source again. */
  invalidate(): void
}

/** One load, which may still be under way. */
interface Kept {
  layer?: Layer | Promise<Layer>
  readonly recording: Recording
}

function remember(inner: Provider, forgetsOnChange: boolean): { provider: Provider; invalidate(): void } {
  let kept: Kept | undefined
  const invalidate = (): void => {
    kept = undefined
  }

  const provider = wrapProvider(inner, {
    load(context) {
      if (!kept || kept.recording.isOutdatedFor(context)) kept = { recording: new Recording(context) }
      const entry = kept
      return attempt(
        () => {
          entry.layer ??= inner.load(entry.recording.context)
          return entry.layer
        },
        (layer) => {
          entry.recording.replay(context)
          return layer
        },
        (error) => {
          // The failure may be for want of a variable that is supplied later.
          entry.recording.replay(context)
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
