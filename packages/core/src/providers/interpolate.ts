import { fromPlain, toPlain } from '@varve/tree'
import { changing } from '../api/change-layers.js'
import { wrapProvider } from '../api/wrap-provider.js'
import { variablesIn } from '../environment/variables.js'
import type { Provider } from '../kernel/provider.js'
import { expandVariables } from './interpolate/variables.js'

export { type VariableExpanderOptions, variableExpander } from './interpolate/expander.js'

/** The options of `interpolate`. */
export interface InterpolateOptions<Env = Readonly<Record<string, string | undefined>>> {
  /** The variables that `${NAME}` reads. @default process.env */
  readonly env?: Env
}

/** A saved value must come back as it is, not expanded. */
function escaped(value: unknown): unknown {
  const root = fromPlain(value).clone()
  root.walk((node) => {
    if (typeof node.value === 'string') node.value = node.value.replaceAll('${', () => '$${')
  })
  return toPlain(root)
}

/**
 * Wraps a provider to expand `${NAME}`, Compose's operators such as `${NAME:-fallback}`, and `${config:other.key}` in
 * its strings. `$${` is a literal `${`.
 */
export function interpolate(provider: Provider, { env }: InterpolateOptions<object> = {}): Provider {
  const expanded = changing(
    provider,
    (root, context) => expandVariables(root, variablesIn(context, { env }), context),
    false,
  )
  return wrapProvider(expanded, {
    write: async (edits, context) =>
      expanded.write?.(
        edits.map((edit) => ({ ...edit, value: escaped(edit.value) })),
        context,
      ),
  })
}
