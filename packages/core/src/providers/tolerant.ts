import { attempt } from '../kernel/eventually.js'
import { issuesOf } from '../kernel/issues.js'
import type { Layer, Provider } from '../kernel/provider.js'
import { wrap } from './wrap.js'

/** Turns a failure into warnings and an empty layer, until the provider has loaded once. */
export function tolerant(provider: Provider): Provider {
  let loaded = false
  return wrap(provider, {
    load: (context) =>
      attempt<Layer, Layer>(
        () => provider.load(context),
        (layer) => {
          loaded = true
          return layer
        },
        (error) => {
          // Later, an empty layer would drop good values.
          if (loaded) throw error
          for (const issue of issuesOf(error, 'provider_failed', provider.name)) context.warn(issue)
          return {}
        },
      ),
  })
}
