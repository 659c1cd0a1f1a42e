import { type ConfigNode, fromPlain, toPlain } from '@varve/tree'
import type { Declarations } from '../types/options.js'
import { shapeOfSchema } from './json-schema.js'
import { type Shape, shapeOfDefaults } from './shape.js'

function withDefaults(shape: Shape, node: ConfigNode | undefined): Shape {
  if (!node) return shape
  if (node.kind !== 'map' || !shape.fields?.size) return { ...shape, default: toPlain(node) }
  return {
    ...shape,
    fields: new Map([...shape.fields].map(([key, field]) => [key, withDefaults(field, node.child(key))])),
  }
}

/** What a schema and defaults declare, for help and generated docs. */
export function shapeOf({ schema, defaults = {} }: Declarations): Shape {
  const tree = fromPlain(defaults)
  return withDefaults(shapeOfSchema(schema) ?? shapeOfDefaults(tree), tree.entries?.size ? tree : undefined)
}
