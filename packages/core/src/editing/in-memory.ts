import type { Edit } from '../kernel/provider.js'
import type { Inputs } from '../kernel/snapshot.js'
import { createRules, type Rules } from '../resolve/rules.js'
import { applyEdits } from './apply.js'

/** The inputs with edits above every provider. */
export function withOverrides(inputs: Inputs<Rules>, edits: readonly Edit[], source = 'set'): Inputs<Rules> {
  return { ...inputs, overrides: applyEdits(inputs.overrides.tree, edits, 'set', source, inputs.rules) }
}

/** The inputs with edits below every provider. With no schema, those also declare their keys. */
export function withDefaults(inputs: Inputs<Rules>, edits: readonly Edit[]): Inputs<Rules> {
  const { options, cwd } = inputs.rules
  const defaults = applyEdits(inputs.defaults.tree, edits, 'defaults', 'defaults', inputs.rules)
  const rules = options.schema ? inputs.rules : { ...createRules(options, undefined, defaults.tree), cwd }
  return { ...inputs, rules, defaults }
}
