import { type LoadContext, variablesIn } from '@varve/core'
import { ConfigError, createIssue, type Issue } from '@varve/tree'
import type { Invocation } from './invocation.js'
import { toLayer } from './layer.js'
import type { Parsed } from './parse.js'
import { withUnmet } from './requirements.js'

/** What is wrong with the command line, whatever the other sources hold. */
export function usageIssues({ program, env }: Invocation, parsed: Parsed, context: LoadContext): Issue[] {
  try {
    // A bad value in a variable is a fault of the configuration, so none is converted here.
    toLayer(
      withUnmet(parsed, program, variablesIn(undefined, { env }), context),
      variablesIn(undefined, { env: {} }),
      false,
      context,
    )
    return []
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return [...error.issues]
  }
}

/** An issue for each flag that only a key of a lower layer could excuse. */
export function undeclaredFlags({ typed }: Parsed): Issue[] {
  return typed.flatMap(({ ifUnknown, source }) =>
    ifUnknown ? [createIssue('unknown_flag', ifUnknown, '', { provider: '', source })] : [],
  )
}
