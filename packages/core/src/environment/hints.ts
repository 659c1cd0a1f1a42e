import type { ConfigNode, Hints } from '@varve/tree'

/** Which variables a value was made from, so that it can wait for a restart together with them. */
export interface VariableHints extends Hints {
  /** The variable whose text is the whole value. */
  readonly standsFor?: string
  /** The variables that its own text refers to, whether or not they are set. */
  readonly references?: readonly string[]
}

export function variableHintsOf(node: ConfigNode | undefined): VariableHints {
  return node?.hints ?? {}
}
