import { type Shape, shapeAt, type ValueType } from '@varve/core'
import {
  ConfigError,
  type ConfigNode,
  type Conversion,
  type KeyPath,
  toBigInt,
  toBool,
  toBytes,
  toDate,
  toDuration,
  toFloat,
  toInt,
} from '@varve/tree'

const CONVERSIONS: Partial<Record<ValueType, Conversion<unknown>>> = {
  integer: toInt,
  number: toFloat,
  bigint: toBigInt,
  boolean: toBool,
  duration: toDuration,
  bytes: toBytes,
  date: toDate,
}

function converted(node: ConfigNode, types: readonly ValueType[]): unknown {
  if (node.value === null) return null
  if (types.includes('string')) return types.length === 1 ? (node.text ?? node.value) : node.value
  for (const type of types) {
    try {
      if (CONVERSIONS[type]) return CONVERSIONS[type](node)
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
    }
  }
  // Validation reports a value that has none of its types.
  return node.value
}

/** A merged value with the types that are declared for it, so that `DEBUG=false` is not true to a deferred function. */
export function asDeclared(node: ConfigNode, path: KeyPath, shape: Shape): unknown {
  if (!node.entries) return converted(node, shapeAt(shape, path)?.types ?? [])
  const entries = [...node.entries].map(([key, child]) => [key, asDeclared(child, [...path, key], shape)])
  return node.isArray() ? entries.map(([, value]) => value) : Object.fromEntries(entries)
}
