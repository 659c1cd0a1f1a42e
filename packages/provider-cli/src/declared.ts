import { matchName, type Shape, shapeAt } from '@varve/core'
import type { KeyPath } from '@varve/tree'

/** The shape of the declared key, or of the entry in a declared map, that a flag's name fits. */
export function shapeFor(name: string, root: Shape | undefined): Shape | undefined {
  const { paths, known } = matchName(name.split('.'), root)
  let shape = root
  for (const key of paths[0] as KeyPath) {
    const isOpen = shape !== root && !shape?.closed && !shape?.fields?.size && shape?.types.includes('object')
    shape = shapeAt(shape, [key]) ?? shape?.items ?? (isOpen || known ? { types: [] } : undefined)
  }
  return shape
}

/** A text that is the same for all the names of one key. */
export function keyId(name: string, root: Shape | undefined): string {
  const { paths, known } = matchName(name.split('.'), root)
  return known ? (paths[0] as KeyPath).join('.') : name
}
