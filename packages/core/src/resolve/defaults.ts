import { type ConfigNode, fromPlain, type KeyPath, merge, type Source } from '@varve/tree'
import { collect } from '../kernel/issues.js'
import type { Shape } from '../kernel/shape.js'
import type { Pass } from './pass.js'

/** Where a schema's own defaults come from. */
export const SCHEMA_DEFAULTS: Source = { provider: 'defaults', name: 'defaults' }

/** A shape's default as a tree, if it has one. */
export function declaredDefault(shape: Shape | undefined): ConfigNode | undefined {
  return shape?.default === undefined ? undefined : fromPlain(shape.default, SCHEMA_DEFAULTS)
}

/** Tells whether a section that no source mentions should be there, so that its fields' defaults apply. */
export function isWanted(section: Shape, above: readonly Shape[]): boolean {
  if (!section.fields || section.default !== undefined || above.includes(section)) return false
  if (section.required) return true
  const fields = [...section.fields.values()]
  const isFilled = (field: Shape): boolean => field.default !== undefined || isWanted(field, [...above, section])
  return fields.some(isFilled) && fields.every((field) => !field.required || isFilled(field))
}

/** Indexes with no list below them change the schema's default, or build a list. */
export function patchDefaultList(patch: ConfigNode, shape: Shape, path: KeyPath, { rules, issues }: Pass): ConfigNode {
  const list = declaredDefault(shape) ?? fromPlain([], SCHEMA_DEFAULTS)
  // Both go under the whole path as one key, so that an error names it.
  const name = path.join(rules.delimiter)
  const under = (node: ConfigNode): ConfigNode => patch.derive('map').setChild(name, node)
  return collect(issues, () => merge(under(list), under(patch)))?.child(name) ?? list
}
