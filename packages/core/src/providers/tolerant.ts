import { ConfigError, createIssue, type Issue } from '@varve/tree'
import { wrapProvider } from '../api/wrap-provider.js'
import type { Provider } from '../kernel/provider.js'
import { onOutcome } from './outcome.js'

function warningsFor(error: unknown, provider: string): Issue[] {
  if (!(error instanceof ConfigError)) {
    const reason = String((error as Error | undefined)?.message ?? error)
    return [createIssue('provider_failed', reason, '', { provider, source: provider })]
  }
  return error.issues.map((issue) => (issue.origin ? { ...issue, origin: { ...issue.origin, provider } } : issue))
}

/** Wraps a provider so that a failure gives warnings and an empty layer, until it has loaded once. */
export function tolerant(provider: Provider): Provider {
  let hasLoaded = false
  return wrapProvider(provider, {
    load: (context) =>
      onOutcome(
        () => provider.load(context),
        (layer) => {
          hasLoaded = true
          return layer
        },
        (error) => {
          // Later, an empty layer would drop good values.
          if (hasLoaded) throw error
          for (const warning of warningsFor(error, provider.name)) context.warn(warning)
          return {}
        },
      ),
  })
}
