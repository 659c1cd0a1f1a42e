import type { ConfigOptions, StandardSchema } from '@varve/core'

/** The key by which core lets its caller keep the shapes of a schema, which take most of a load's time to read. */
const SHAPES = Symbol.for('varve.shapes')

/** Keyed by a schema's JSON Schema converter. */
const known = new WeakMap<object, unknown>()

function shapesOf(schema: StandardSchema | undefined, read: (schema: StandardSchema) => unknown): unknown {
  const describer = schema?.['~standard'].jsonSchema
  if (!schema || !describer) return undefined
  if (!known.has(describer)) known.set(describer, read(schema))
  return known.get(describer)
}

/** Options with which the loads of one schema read it only once. */
export function rememberingShapes(options: ConfigOptions): ConfigOptions {
  return { ...options, ...{ [SHAPES]: shapesOf } }
}
