import { DEFAULT_LIMITS, failLimit, type Limits } from './limits.js'
import { ConfigNode, isNode } from './node.js'
import type { Source } from './origin.js'

/** Tells whether a value is an object literal, from any realm, rather than an array or a class's instance. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return !!value && typeof value === 'object' && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
}

/** Builds a tree from plain data. Undefined keys are absent, and nodes inside the data are used as they are. */
export function fromPlain(value: unknown, from?: Source, limits: Limits = DEFAULT_LIMITS): ConfigNode {
  let count = 0
  const build = (data: unknown, depth: number): ConfigNode => {
    if (isNode(data)) return data
    const list = Array.isArray(data)
    const node = new ConfigNode(list ? 'array' : isPlainObject(data) ? 'map' : 'leaf', from)
    if (depth > limits.depth) failLimit('depth', limits, node.origin)
    if (++count > limits.nodes) failLimit('nodes', limits, node.origin)
    if (!node.entries) node.value = data
    else {
      for (const [key, item] of Object.entries(list ? Array.from(data, (item) => item ?? null) : (data as object))) {
        if (item !== undefined) node.setChild(key, build(item, depth + 1))
      }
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
