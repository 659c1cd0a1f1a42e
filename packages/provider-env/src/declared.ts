import { matchName, type Shape, shapeAt } from '@varve/core'
import type { KeyPath } from '@varve/tree'

function isRecord(shape: Shape | undefined): boolean {
  if (!shape || shape.fields?.size) return false
  return shape.types.includes('object')
}

/** What the declarations say of a variable's name. */
export interface Declaration {
  /** It names a key, and not only an entry of a declared map. */
  readonly isKey: boolean
  /** What is declared for it, unless it is ambiguous. */
  readonly shape: Shape | undefined
}

/** Gives undefined if the declarations do not ask for a name. */
export function declarationOf(name: KeyPath, root: Shape): Declaration | undefined {
  const { paths, known } = matchName(name, root)
  const path = paths[0] as KeyPath
  // An ambiguous name is read so that the load can settle or report it.
  if (known) return { isKey: true, shape: paths.length > 1 ? undefined : shapeAt(root, path) }
  const isEntry = name.length > 1 && path.some((_, depth) => depth > 0 && isRecord(shapeAt(root, path.slice(0, depth))))
  return isEntry ? { isKey: false, shape: undefined } : undefined
}

/** Returns whether a key can take this text. A section takes only JSON or pairs, so `USER` never sets the section `user`. */
export function takesText(shape: Shape | undefined, text: string): boolean {
  if (!shape?.fields?.size || text.trimStart().startsWith('{')) return true
  return shape.items !== undefined && text.includes('=')
}

/** Returns whether a schema would drop a key as unknown. */
export function isUnknown(path: KeyPath, root: Shape): boolean {
  if (matchName(path, root).known) return false
  return path.some((key, depth) => {
    const section = shapeAt(root, path.slice(0, depth))
    return section?.closed && !matchName([key], section).known
  })
}
