import { fromPlain, toPlain } from '@varve/tree'
import type { Provider } from '../kernel/provider.js'
import { expandVariables } from './interpolate/variables.js'
import { loadAndChange, wrap } from './wrap.js'

/** The options of `interpolate`. */
export interface InterpolateOptions {
  /** Where `${NAME}` looks. @default process.env */
  readonly env?: Readonly<Record<string, string | undefined>>
}

/** A saved value must come back as it is, not expanded. */
function escaped(value: unknown): unknown {
  const root = fromPlain(value)
  root.walk((node) => {
    if (typeof node.value === 'string') node.value = node.value.replaceAll('${', () => '$${')
  })
  return toPlain(root)
}

/** Expands `${NAME}`, `${NAME:-fallback}` and `${config:other.key}` in a provider's text. `$${` is a literal `${`. */
export function interpolate(provider: Provider, { env }: InterpolateOptions = {}): Provider {
  return wrap(provider, {
    write: async (edits) => provider.write?.(edits.map((edit) => ({ ...edit, value: escaped(edit.value) }))),
    load: (context) =>
      loadAndChange(provider, context, (root) => expandVariables(root, env ?? globalThis.process?.env ?? {}, context)),
  })
}
