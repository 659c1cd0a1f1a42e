import { wrapProvider } from '../api/wrap-provider.js'
import { attempt } from '../kernel/eventually.js'
import { issuesOf } from '../kernel/issues.js'
import type { Provider } from '../kernel/provider.js'

/** Wraps a provider so that a failure gives warnings and an empty layer, until it has loaded once. */
export function tolerant(provider: Provider): Provider {
  let hasLoaded = false
  return wrapProvider(provider, {
    load: (context) =>
      attempt(
        () => provider.load(context),
        (layer) => {
          hasLoaded = true
          return layer
        },
        (error) => {
          // Later, an empty layer would drop good values.
          if (hasLoaded) throw error
          for (const warning of issuesOf(error, 'provider_failed', provider.name)) context.warn(warning)
          return {}
        },
      ),
  })
}
