import { DEFAULT_LIMITS, failLimit, type Limits } from './limits.js'
import { ConfigNode, isNode, type NodeKind } from './node.js'
import type { Source } from './origin.js'

/** Returns whether a value is an object literal, from any realm, rather than an array or a class's instance. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Returns whether a value is a date, from any realm. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]'
}

function kindOf(data: unknown): NodeKind {
  if (Array.isArray(data)) return 'array'
  return isPlainObject(data) ? 'map' : 'leaf'
}

/** Builds a tree from plain data, omitting undefined keys and using any nodes in the data as they are. */
export function fromPlain(value: unknown, from?: Source, limits: Limits = DEFAULT_LIMITS): ConfigNode {
  let count = 0
  const build = (data: unknown, depth: number): ConfigNode => {
    if (isNode(data)) return data
    const node = new ConfigNode(kindOf(data), from)
    count++
    if (depth > limits.depth) failLimit('depth', limits, node.origin)
    if (count > limits.nodes) failLimit('nodes', limits, node.origin)

    if (Array.isArray(data)) {
      for (const [index, item] of data.entries()) node.setChild(String(index), build(item ?? null, depth + 1))
    } else if (node.kind === 'map') {
      for (const [key, item] of Object.entries(data as object)) {
        if (item !== undefined) node.setChild(key, build(item, depth + 1))
      }
    } else {
      node.value = data
    }
    return node
  }
  return build(value, 0)
}

/** Turns a tree into plain objects, arrays and values. */
export function toPlain(node: ConfigNode): unknown {
  if (!node.entries) return node.value
  const plain = (node.isArray() ? [] : {}) as Record<string, unknown>
  for (const [key, child] of node.entries) plain[key] = toPlain(child)
  return plain
}
