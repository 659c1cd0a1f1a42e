import { ConfigNode, DEFAULT_LIMITS, fail } from '@varve/tree'
import { bindKeys } from '../binding/bind-keys.js'
import { slotsFor } from '../kernel/slot.js'
import type { Inputs } from '../kernel/snapshot.js'
import { createRules, type Rules } from '../resolve/rules.js'
import { defaultsTree } from '../shape/defaults-tree.js'
import { type Shapes, shapesOfSchema } from '../shape/schema.js'
import type { ConfigOptions } from './options.js'

/** The key, among the options of a load, of a cache of shapes, for a tool that loads one schema many times. */
const SHAPES: unique symbol = Symbol.for('varve.shapes')

interface Remembering {
  readonly [SHAPES]?: (schema: ConfigOptions['schema'], read: typeof shapesOfSchema) => Shapes | undefined
}

/** The inputs of a configuration before any provider has loaded. */
export function firstInputs(options: ConfigOptions): Inputs<Rules> {
  if (Array.isArray(options)) fail('invalid_option', 'expected the options, such as { providers: [...] }, not a list')
  if (typeof (options as { options?: unknown }).options === 'function' && 'profiles' in options) {
    fail('invalid_option', 'expected the options, not a definition; call one of its methods, such as read()')
  }
  const { schema, defaults, limits, providers } = options
  if (schema && !schema['~standard']) fail('invalid_schema', 'expected a Standard Schema')
  const tree = defaultsTree(defaults ?? {}, { ...DEFAULT_LIMITS, ...limits })
  const rules = createRules(
    options,
    (options as Remembering)[SHAPES]?.(schema, shapesOfSchema) ?? shapesOfSchema(schema),
    tree,
  )
  return {
    rules,
    defaults: bindKeys(tree, 'defaults', rules),
    slots: slotsFor(providers),
    overrides: bindKeys(new ConfigNode(), 'set', rules),
  }
}
