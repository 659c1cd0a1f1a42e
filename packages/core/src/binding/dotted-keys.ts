import { type ConfigNode, isIndex, type KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { childShape, isScalar } from '../shape/navigate.js'
import { keysLike } from './spelling.js'

/** The declared key that a part of a path means. Under a record or list, that is the part itself. */
function declaredKey(shape: Shape, part: string): string | undefined {
  if (shape.fields?.has(part)) return part
  const [key, other] = keysLike(shape.fields, part)
  if (key !== undefined) return other === undefined && part.includes('.') === key.includes('.') ? key : undefined
  const isEntry = shape.types.includes('object') && !shape.fields?.size
  return isEntry || (isIndex(part) && shape.types.includes('array')) ? part : undefined
}

/** The declared path that the parts of a dotted key spell, if they spell one. A declared key may itself have dots. */
export function declaredPath(shape: Shape | undefined, parts: KeyPath, delimiter: string): KeyPath | undefined {
  if (parts.length === 0) return []
  if (!shape) return undefined
  for (let count = 1; count <= parts.length; count++) {
    const key = declaredKey(shape, parts.slice(0, count).join(delimiter))
    const rest = key === undefined ? undefined : declaredPath(childShape(shape, key), parts.slice(count), delimiter)
    if (key !== undefined && rest) return [key, ...rest]
  }
  return undefined
}

// A large source may have many undeclared sections beside many declared keys.
const dottedKeys = new WeakMap<Shape, readonly string[]>()

/** The declared keys with dots that start with `name`, each with the keys that would lead to it in a nested source. */
export function dottedKeysFrom(shape: Shape, name: string, delimiter: string): [key: string, below: KeyPath][] {
  const dotted = dottedKeys.get(shape) ?? [...(shape.fields?.keys() ?? [])].filter((key) => key.includes(delimiter))
  dottedKeys.set(shape, dotted)
  const keys = dotted.filter((key) => key.startsWith(name + delimiter))
  return keys.map((key) => [key, key.slice(name.length + delimiter.length).split(delimiter)])
}

/** In a record of scalars, a flat source's `org.web` can only be one key. */
export function isPathUnderScalar(node: ConfigNode, declared: Shape | undefined, parent: Shape): boolean {
  if (node.kind !== 'map' || !node.hints?.patch) return false
  const isRecord = !parent.fields && parent.types.includes('object')
  return isRecord && isScalar(declared)
}

/** Removes a descendant, and the maps that held nothing else. */
export function takeOut(parent: ConfigNode, [key = '', ...rest]: KeyPath): ConfigNode | undefined {
  const child = parent.child(key)
  const found = rest.length > 0 ? child && takeOut(child, rest) : child
  if (found && (found === child || child?.entries?.size === 0)) parent.deleteChild(key)
  return found
}
