import { type ConfigNode, fail, failLimit, fromPlain, type KeyPath } from '@varve/tree'
import type { ConfigOptions } from '../api/options.js'
import { type BoundLayer, bindKeys } from '../binding/bind-keys.js'
import type { Edit } from '../kernel/provider.js'
import { type Slot, slotFor } from '../kernel/slot.js'
import type { Inputs } from '../kernel/snapshot.js'
import { createRules, limitsOf, type Rules } from '../resolve/rules.js'
import { shapeOfSchema } from '../shape/json-schema.js'
import { shapeOfDefaults } from '../shape/shape.js'

/** The inputs before any provider has loaded. */
export function firstInputs(options: ConfigOptions): Inputs {
  if (options.schema && !options.schema['~standard']) fail('invalid_schema', 'expected a Standard Schema')
  const tree = fromPlain(options.defaults ?? {}, {}, limitsOf(options))
  const rules = createRules(options, shapeOfSchema(options.schema) ?? shapeOfDefaults(tree))
  const slots: Slot[] = []
  for (const provider of options.providers ?? []) slots.push(slotFor(provider, slots))
  return { rules, slots, defaults: bindKeys(tree, 'defaults', rules), overrides: bindKeys(fromPlain({}), 'set', rules) }
}

/** The inputs with some providers' slots swapped for newer ones. */
export function replaced(inputs: Inputs, newer: readonly Slot[]): Inputs {
  return { ...inputs, slots: inputs.slots.map((slot) => newer.find(({ name }) => name === slot.name) ?? slot) }
}

/** A new layer: `tree` with the edits made, each value from `source`. */
export function edited(
  tree: ConfigNode,
  edits: readonly Edit[],
  provider: string,
  source: string,
  rules: Rules,
): BoundLayer {
  const apply = (node: ConfigNode | undefined, [key, ...rest]: KeyPath, value?: ConfigNode): ConfigNode | undefined => {
    if (key === undefined) return value
    if (!value && !node?.child(key)) return node
    const out = node?.entries ? node.clone((child) => child) : (value as ConfigNode).derive('map').hint({ patch: true })
    const child = apply(out.child(key), rest, value)
    // A map goes with its last key, so that nothing is left to hide the layers below.
    if (child && (value || child.kind !== 'map' || child.entries?.size || out.isArray())) out.setChild(key, child)
    else out.deleteChild(key)
    return out
  }
  const result = edits.reduce((root, { path, value }) => {
    const node = value === undefined ? value : fromPlain(value, { name: source }, rules.limits)
    if (!path.length) fail('invalid_path', 'expected a path with a key')
    if (path.length > rules.limits.depth) failLimit('depth', rules.limits)
    return apply(root, path, node) as ConfigNode
  }, tree)
  return bindKeys(result, provider, rules)
}

/** The inputs with edits above every provider. */
export function overridden(inputs: Inputs, edits: readonly Edit[], source: string): Inputs {
  return { ...inputs, overrides: edited(inputs.overrides.tree, edits, 'set', source, inputs.rules) }
}

/** The inputs with one more default. With no schema it declares a key, so every layer is bound again. */
export function withDefault(inputs: Inputs, edit: Edit): Inputs {
  const { options, shape } = inputs.rules
  const defaults = edited(inputs.defaults.tree, [edit], 'defaults', 'defaults', inputs.rules)
  const rules = createRules(options, options.schema ? shape : shapeOfDefaults(defaults.tree))
  const slots = inputs.slots.map((slot) => ({
    ...slot,
    layers: slot.layers.map((layer) => ({ ...layer, tree: bindKeys(layer.tree, slot.name, rules).tree })),
  }))
  return { ...inputs, rules, defaults, slots }
}
