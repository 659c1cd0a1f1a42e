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

/** Returns whether a flag gives a whole entry of a declared record, as JSON. Its name need not fit any key inside that. */
export function isWholeEntry(name: string, text: string | undefined, root: Shape | undefined): boolean {
  const dot = name.lastIndexOf('.')
  return dot > 0 && text?.startsWith('{') === true && shapeFor(name.slice(0, dot), root)?.items !== undefined
}
