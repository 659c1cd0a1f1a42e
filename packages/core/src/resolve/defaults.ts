import { type ConfigNode, equal, fromPlain, merge, type Source } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape } from '../shape/navigate.js'

/** Where a schema's own defaults come from. */
export const SCHEMA_DEFAULTS: Source = { provider: 'defaults', name: 'defaults' }

/** A shape's default as a tree, if it has one. */
export function declaredDefault(shape: Shape | undefined): ConfigNode | undefined {
  return shape?.default === undefined ? undefined : fromPlain(shape.default, SCHEMA_DEFAULTS)
}

export function hasDefault(shape: DetailedShape | undefined): boolean {
  return shape?.default !== undefined || shape?.outputDefault !== undefined
}

/** The part of an output that can be given to the schema as input: all that no transform has made. */
function asInput(output: ConfigNode, shape: DetailedShape | undefined): ConfigNode | undefined {
  if (shape?.transforms) return undefined
  const input = output.clone((child, key) => asInput(child, childShape(shape, key)))
  return output.isArray() && !equal(input, output) ? undefined : input
}

/** A shape's default, as far as it can be given to the schema. */
export function inputDefault(shape: DetailedShape): ConfigNode | undefined {
  if (shape.outputDefault === undefined) return declaredDefault(shape)
  return asInput(fromPlain(shape.outputDefault, SCHEMA_DEFAULTS), shape.flat?.() ?? shape)
}

/** Indexes with no list below them change the schema's default, or build a list. */
export function patchList(patch: ConfigNode, fallback: ConfigNode | undefined, name: string): ConfigNode {
  const list = fallback?.isArray() ? fallback : fromPlain([], SCHEMA_DEFAULTS)
  // Both go under the whole path as one key, so that an error names it.
  const under = (node: ConfigNode): ConfigNode => patch.derive('map').setChild(name, node)
  return merge(under(list), under(patch)).child(name) as ConfigNode
}
