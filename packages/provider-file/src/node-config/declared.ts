import { type Shape, shapeAt, type ValueType } from '@varve/core'
import { SCALAR_CONVERSIONS } from '@varve/shared'
import { ConfigError, type ConfigNode, type KeyPath } from '@varve/tree'

function converted(node: ConfigNode, types: readonly ValueType[]): unknown {
  if (node.value === null) return null
  if (types.includes('string')) return types.length === 1 ? (node.text ?? node.value) : node.value
  for (const type of types) {
    const conversion = SCALAR_CONVERSIONS.find(([each]) => each === type)?.[1]
    try {
      if (conversion) return conversion(node)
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
