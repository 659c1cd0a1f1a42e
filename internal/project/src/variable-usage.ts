import type { LoadContext, VariableSupply } from '@varve/core'

/** The key, in a provider's context, of core's record of its variables. */
const SCOPE = Symbol.for('varve.scope')

interface Usage {
  readonly supplies: readonly VariableSupply[]
  readonly asked: ReadonlyMap<string, unknown>
}

/** The variables that a provider has supplied, as from a `.env` file, and those that it has read. */
export function usageOf(context: LoadContext): Usage {
  return (context as unknown as { [SCOPE]: { usage: Usage } })[SCOPE].usage
}
