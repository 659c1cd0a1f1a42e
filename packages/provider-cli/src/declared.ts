import { matchName, type Shape } from '@varve/core'
import type { KeyPath } from '@varve/tree'

/** The shape of the declared key, or of the entry in a declared map, that a flag's name fits. */
export function shapeFor(name: string, root: Shape | undefined): Shape | undefined {
  const { paths, known } = matchName(name.split('.'), root)
  let shape = root
  for (const key of paths[0] as KeyPath) {
    const open = shape !== root && !shape?.closed && !shape?.fields?.size && shape?.types.includes('object')
    shape = shape?.fields?.get(key) ?? shape?.items ?? (open || known ? { types: [] } : undefined)
  }
  return shape
}
