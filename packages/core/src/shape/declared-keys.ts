import type { KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'

/** A declared key that holds a value rather than further keys. */
export interface DeclaredKey {
  /** The keys that lead to it. */
  readonly path: KeyPath
  /** The path with the names that sources use, where the schema renames a key. */
  readonly names: KeyPath
  /** What is declared about it. */
  readonly shape: Shape
  /** The sections that contain it, outermost first. */
  readonly sections: readonly Shape[]
  /** Whether it must be set: neither it nor a section around it is optional or has a default. */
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

/** Lists a shape's keys in order, with a recursive section as one key where it repeats. */
export function declaredKeys(shape: Shape): DeclaredKey[] {
  return keysUnder(shape, { path: [], names: [], sections: [], required: true }, shape)
}
