import type { ConfigNode } from '@varve/tree'
import type { Shape, ValueType } from '../kernel/shape.js'
import { isBuiltIn } from './built-ins.js'

const SCALAR_TYPES: readonly string[] = ['string', 'number', 'bigint', 'boolean']

function shapeOfValue(value: unknown): Shape {
  if (isBuiltIn(value, 'Date')) return { types: ['date'] }
  if (typeof value === 'function' || (typeof value === 'object' && value !== null)) {
    return { types: [], instance: value }
  }
  return { types: SCALAR_TYPES.includes(typeof value) ? [typeof value as ValueType] : [] }
}

/** A list declares the type of its first item, if all its items are alike. It allows other keys if they differ in theirs. */
function shapeOfItems(list: ConfigNode, isClosed: boolean): Shape | undefined {
  const keysOf = (item: ConfigNode): string => item.childKeys().sort().join()
  const haveSameKeys = isClosed && new Set(list.children().map(keysOf)).size === 1
  const [first, ...others] = list.children().map((item) => shapeOfDefaults(item, haveSameKeys))
  const isAlike = ({ types, instance }: Shape): boolean =>
    types[0] === first?.types[0] && instance?.constructor === first?.instance?.constructor
  return others.every(isAlike) ? first : undefined
}

/** The types that a tree of defaults declares. With `isClosed`, a map that has keys allows no others. */
export function shapeOfDefaults(node: ConfigNode, isClosed: boolean): Shape {
  if (!node.entries) return shapeOfValue(node.value)
  if (node.isArray()) return { types: ['array'], items: shapeOfItems(node, isClosed) }
  const fields = new Map<string, Shape>()
  for (const [key, child] of node.entries) fields.set(key, shapeOfDefaults(child, isClosed))
  return { types: ['object'], fields, ...(isClosed && fields.size > 0 && { closed: true }) }
}
