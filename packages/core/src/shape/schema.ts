import type { Shape, ValueType } from '../kernel/shape.js'
import { jsonSchemaOf } from './json-schema.js'
import { gatherParts, type Part, valuesOf } from './parts.js'
import type { StandardSchema } from './standard-schema.js'

const COMBINATORS = ['allOf', 'anyOf', 'oneOf', 'then', 'else']
const ITEM_KEYWORDS = ['items', 'prefixItems', 'additionalProperties', 'unevaluatedProperties']

type Draft = { -readonly [K in keyof Shape]: Shape[K] }

/** One document while it is being read. */
interface Reading {
  readonly root: Part
  readonly ids: Map<Part, number>
  readonly shapes: Map<string, Shape>
}

function typesOf(part: Part): string[] {
  const stated = (part['x-type'] as ValueType | undefined) ?? part.type
  if (stated) return [stated].flat()
  if (part.properties) return ['object']
  const values = part.enum ?? (part.const === undefined ? [] : [part.const])
  return values.map((value) => (value === null ? 'null' : typeof value))
}

function choicesOf(parts: readonly Part[]): unknown[] | undefined {
  const choices = [...valuesOf(parts, 'enum').flat(), ...valuesOf(parts, 'const')]
  const takesAnyText = parts.some((part) => part.type === 'string' && !part.enum && !part.const)
  return choices.length > 0 && !takesAnyText ? choices : undefined
}

function itemsOf(parts: readonly Part[]): unknown[] {
  const listed = ITEM_KEYWORDS.flatMap((keyword) => valuesOf(parts, keyword))
  const patterned = parts.flatMap((part) => Object.values(part.patternProperties ?? {}))
  return [...listed, ...patterned].filter(Boolean)
}

/** A text that is the same whenever the same parts are described. */
function identify(parts: readonly Part[], required: boolean | undefined, { ids }: Reading): string {
  for (const part of parts) if (!ids.has(part)) ids.set(part, ids.size)
  return [required, ...parts.map((part) => ids.get(part))].join()
}

/** The shape of a value that may match any part of `start`. */
function describe(start: unknown, reading: Reading, required?: boolean): Shape {
  const parts = gatherParts(start, reading.root, COMBINATORS)
  const id = identify(parts, required, reading)
  const known = reading.shapes.get(id)
  if (known) return known

  const keys = new Set(parts.flatMap((part) => Object.keys(part.properties ?? {})))
  const items = itemsOf(parts)
  const shape: Draft = {
    types: [...new Set(parts.flatMap(typesOf))] as ValueType[],
    closed: keys.size > 0 && items.length === 0,
    required,
    default: valuesOf(parts, 'default')[0],
    choices: choicesOf(parts),
    description: valuesOf(parts, 'description')[0] as string,
    name: valuesOf(parts, 'x-name')[0] as string,
    expected: valuesOf(parts, 'x-expected')[0] as string,
    secret: parts.some((part) => part.writeOnly || part.format === 'password'),
    deprecated: Boolean(valuesOf(parts, 'deprecated')[0]),
  }
  // Registered before its children, so that a recursive schema ends.
  reading.shapes.set(id, shape)

  const tuple = [...valuesOf(parts, 'prefixItems'), ...valuesOf(parts, 'items')].find(Array.isArray)
  shape.positions = tuple?.map((item) => describe(item, reading))
  if (items.length > 0) shape.items = describe(items, reading)
  if (keys.size > 0) {
    const needed = new Set(valuesOf(gatherParts(start, reading.root, ['allOf']), 'required').flat())
    const fields = new Map<string, Shape>()
    for (const key of keys) {
      const declarations = parts.map((part) => part.properties?.[key])
      fields.set(key, describe(declarations, reading, needed.has(key)))
    }
    shape.fields = fields
  }
  return shape
}

/** The keys and types that a schema declares, or undefined if it declares none. */
export function shapeOfSchema(schema: StandardSchema | undefined): Shape | undefined {
  const root = jsonSchemaOf(schema)
  return root && describe(root, { root, ids: new Map(), shapes: new Map() })
}
