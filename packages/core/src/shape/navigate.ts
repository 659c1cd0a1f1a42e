import { isIndex, type KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import type { DetailedShape } from './detailed.js'

/** Returns whether a shape declares types, of which none can hold keys. */
export function isScalar(shape: Shape | undefined): boolean {
  if (!shape || shape.types.length === 0) return false
  return !shape.types.includes('object') && !shape.types.includes('array')
}

/** The shape under one key. */
export function childShape(shape: DetailedShape | undefined, key: string): DetailedShape | undefined {
  if (!shape) return undefined
  const declared = shape.fields?.get(key) ?? shape.positions?.[Number(key)] ?? shape.childOf?.(key)
  if (declared) return declared
  return isIndex(key) || shape.types.includes('object') ? shape.items : undefined
}

/** Returns what is declared at a path, or undefined. */
export function shapeAt(shape: Shape | undefined, path: KeyPath): Shape | undefined {
  return path.reduce<Shape | undefined>(childShape, shape)
}

/** Returns a copy of a shape with `declared` at a path, adding the sections on the way to it. */
export function withShapeAt(shape: Shape | undefined, path: KeyPath, declared: Shape | undefined): Shape {
  const [key, ...rest] = path
  // The key at the new place is the name there.
  if (key === undefined) return { types: [], ...declared, name: undefined }
  const fields = new Map(shape?.fields).set(key, withShapeAt(shape?.fields?.get(key), rest, declared))
  return { types: [], ...shape, fields }
}

/** A path as sources spell it, which differs where a key has a `name`. */
export function namesOf(path: KeyPath, root: Shape): KeyPath {
  let shape: Shape | undefined = root
  return path.map((key) => {
    shape = childShape(shape, key)
    return shape?.name ?? key
  })
}
