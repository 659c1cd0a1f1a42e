import { matchName, type Shape } from '@varve/core'
import type { KeyPath } from '@varve/tree'

function isRecord(shape: Shape | undefined): boolean {
  if (!shape || shape.fields?.size) return false
  return shape.types.includes('object')
}

/** Tells whether the declarations ask for a name: it is a key with a value, or an entry of a declared map. */
export function isDeclared(name: KeyPath, root: Shape): boolean {
  const { paths, known } = matchName(name, root)
  let shape: Shape | undefined = root
  let inRecord = false
  for (const key of paths[0] as KeyPath) {
    if (shape !== root && isRecord(shape)) inRecord = true
    shape = shape?.fields?.get(key) ?? shape?.items
  }
  if (!known) return inRecord && name.length > 1
  // It is read so that the load can report the ambiguity.
  if (paths.length > 1) return true
  // USER and HOME must not be taken for sections called `user` and `home`.
  return !shape?.fields?.size
}
