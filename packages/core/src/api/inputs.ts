import { ConfigNode, DEFAULT_LIMITS, fail } from '@varve/tree'
import { bindKeys } from '../binding/bind-keys.js'
import { slotsFor } from '../kernel/slot.js'
import type { Inputs } from '../kernel/snapshot.js'
import { createRules, type Rules } from '../resolve/rules.js'
import { defaultsTree } from '../shape/defaults-tree.js'
import { shapesOfSchema } from '../shape/schema.js'
import type { ConfigOptions } from './options.js'

/** The inputs of a configuration before any provider has loaded. */
export function firstInputs(options: ConfigOptions): Inputs<Rules> {
  const { schema, defaults, limits, providers } = options
  if (schema && !schema['~standard']) fail('invalid_schema', 'expected a Standard Schema')
  const tree = defaultsTree(defaults ?? {}, { ...DEFAULT_LIMITS, ...limits })
  const rules = createRules(options, shapesOfSchema(schema), tree)
  return {
    rules,
    defaults: bindKeys(tree, 'defaults', rules),
    slots: slotsFor(providers),
    overrides: bindKeys(new ConfigNode(), 'set', rules),
  }
}
