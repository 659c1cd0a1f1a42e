import type { Provider } from '../types/provider.js'
import { expandVariables } from './interpolate/variables.js'
import { loadAndChange, wrap } from './wrap.js'

/** The options of `interpolate`. */
export interface InterpolateOptions {
  /** Where `${NAME}` looks. @default process.env */
  readonly env?: Readonly<Record<string, string | undefined>>
}

/** Expands `${NAME}`, `${NAME:-fallback}` and `${config:other.key}` in a provider's text. `$${` is a literal `${`. */
export function interpolate(provider: Provider, { env }: InterpolateOptions = {}): Provider {
  return wrap(provider, {
    load: (context) =>
      loadAndChange(provider, context, (root) => expandVariables(root, env ?? globalThis.process?.env ?? {}, context)),
  })
}
