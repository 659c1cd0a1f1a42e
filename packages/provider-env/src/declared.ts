import { matchName, type Shape, shapeAt } from '@varve/core'
import type { KeyPath } from '@varve/tree'

function isRecord(shape: Shape | undefined): boolean {
  if (!shape || shape.fields?.size) return false
  return shape.types.includes('object')
}

/** USER and HOME must not be taken for sections called `user` and `home`, but JSON is meant for one. */
function takesText(shape: Shape | undefined, text: string): boolean {
  if (!shape?.fields?.size || text.trimStart().startsWith('{')) return true
  return shape.items !== undefined && text.includes('=')
}

/** Returns whether the declarations ask for a variable: it is a key with a value, or an entry of a declared map. */
export function isDeclared(name: KeyPath, text: string, root: Shape): boolean {
  const { paths, known } = matchName(name, root)
  const path = paths[0] as KeyPath
  if (!known)
    return name.length > 1 && path.some((_, depth) => depth > 0 && isRecord(shapeAt(root, path.slice(0, depth))))
  // An ambiguous name is read so that the load can report it.
  return paths.length > 1 || takesText(shapeAt(root, path), text)
}

/** Returns whether a schema would drop a key as unknown. */
export function isUnknown(path: KeyPath, root: Shape): boolean {
  if (matchName(path, root).known) return false
  return path.some((key, depth) => {
    const section = shapeAt(root, path.slice(0, depth))
    return section?.closed && !matchName([key], section).known
  })
}
