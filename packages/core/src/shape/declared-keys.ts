import type { KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'

/** A declared key that holds a value rather than further keys. */
export interface DeclaredKey {
  readonly path: KeyPath
  /** The path as sources spell it. */
  readonly names: KeyPath
  readonly shape: Shape
  /** The sections that it lies in, outermost first. */
  readonly sections: readonly Shape[]
  /** It has no default, and neither it nor a section above it is optional. */
  readonly required: boolean
}

function keysUnder(section: Shape, parent: Omit<DeclaredKey, 'shape'>, root: Shape): DeclaredKey[] {
  return [...(section.fields ?? [])].flatMap(([key, field]) => {
    const here = {
      path: [...parent.path, key],
      names: [...parent.names, field.name ?? key],
      sections: parent.sections,
      required: parent.required && field.required === true && field.default === undefined,
    }
    const repeats = field === root || parent.sections.includes(field)
    if (repeats || !field.fields?.size) return [{ ...here, shape: field }]
    return keysUnder(field, { ...here, sections: [...parent.sections, field] }, root)
  })
}

/** Lists a shape's keys in order. A recursive section is one key where it repeats. */
export function declaredKeys(shape: Shape): DeclaredKey[] {
  return keysUnder(shape, { path: [], names: [], sections: [], required: true }, shape)
}
