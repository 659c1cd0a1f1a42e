import type { Shape, ValueType } from './shape.js'
import type { StandardSchema } from './standard-schema.js'

interface JsonSchema {
  readonly $ref?: string
  readonly type?: ValueType | ValueType[]
  readonly enum?: unknown[]
  readonly const?: unknown
  readonly properties?: Record<string, JsonSchema>
  readonly patternProperties?: Record<string, JsonSchema>
  readonly required?: string[]
  readonly [keyword: string]: unknown
}

// Each library's way to describe what it can, and leave the rest open: zod, valibot, arktype.
const libraryOptions = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: { zodSchema?: { type?: string }; jsonSchema: Record<string, unknown> }): void {
    if (/^(bigint|date)$/.test(`${zodSchema?.type}`)) jsonSchema['x-type'] ??= zodSchema?.type
  },
  errorMode: 'ignore',
  fallback: (context: { base: unknown }): unknown => context.base,
}

/** A schema's input as JSON Schema, or undefined if it cannot describe itself. */
export function jsonSchemaOf(schema: StandardSchema | undefined): Record<string, unknown> | undefined {
  try {
    return schema?.['~standard'].jsonSchema?.input({ target: 'draft-2020-12', libraryOptions })
  } catch {
    return undefined
  }
}

/** The keys and types that a schema declares, or undefined if it declares none. */
export function shapeOfSchema(schema: StandardSchema | undefined): Shape | undefined {
  const root = jsonSchemaOf(schema)
  const ids = new Map<JsonSchema, number>()
  const shapes = new Map<string, Shape>()

  /** Flattens references and combinators: a value may match any of the parts. */
  const gather = (part: unknown, parts: Set<JsonSchema>, keywords: readonly string[]): Set<JsonSchema> => {
    const json = part as JsonSchema
    if (Array.isArray(part)) for (const each of part) gather(each, parts, keywords)
    else if (part && typeof part === 'object' && !parts.has(json)) {
      parts.add(json)
      if (!ids.has(json)) ids.set(json, ids.size)
      const [base, ...pointer] = json.$ref?.split('/') ?? []
      const target = pointer.reduce<unknown>(
        (at, key) => (at as JsonSchema)?.[decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~')],
        root,
      )
      // A reference that cannot be followed allows anything.
      gather(
        [base === '#' ? target : json.$ref && { additionalProperties: true }, keywords.map((key) => json[key])],
        parts,
        keywords,
      )
    }
    return parts
  }

  const describe = (start: unknown, required?: boolean): Shape => {
    const parts = [...gather(start, new Set(), ['allOf', 'anyOf', 'oneOf', 'then', 'else'])]
    const id = `${required}${parts.map((part) => ids.get(part))}`
    if (shapes.has(id)) return shapes.get(id) as Shape
    const all = (keyword: string): unknown[] => parts.map((part) => part[keyword]).filter((each) => each !== undefined)
    const choices = [...all('enum').flat(), ...all('const')]
    const keys = new Set(parts.flatMap((part) => Object.keys(part.properties ?? {})))
    const items = [
      ...['items', 'prefixItems', 'additionalProperties', 'unevaluatedProperties'].flatMap(all),
      ...parts.flatMap((part) => Object.values(part.patternProperties ?? {})),
    ].filter(Boolean)
    const types = parts.flatMap(
      (part) =>
        (part['x-type'] as ValueType) ??
        part.type ??
        (part.properties
          ? 'object'
          : (part.enum ?? [part.const]).map((value) => (value === null ? 'null' : typeof value))),
    ) as string[]
    const shape: { -readonly [K in keyof Shape]: Shape[K] } = {
      types: [...new Set(types)].filter((type) => type !== 'undefined') as ValueType[],
      closed: !!keys.size && !items.length,
      required,
      default: all('default')[0],
      choices:
        choices.length && parts.every((part) => part.type !== 'string' || part.enum || part.const)
          ? choices
          : undefined,
      description: all('description')[0] as string,
      name: all('x-name')[0] as string,
      expected: all('x-expected')[0] as string,
      secret: parts.some((part) => part.writeOnly || part.format === 'password'),
      deprecated: !!all('deprecated')[0],
    }
    // Registered before its children, so that a recursive schema ends.
    shapes.set(id, shape)
    shape.positions = [...all('prefixItems'), ...all('items')].find(Array.isArray)?.map((item) => describe(item))
    if (items.length) shape.items = describe(items)
    const needed = new Set([...gather(start, new Set(), ['allOf'])].flatMap((part) => part.required))
    if (keys.size) {
      shape.fields = new Map(
        [...keys].map((key) => [
          key,
          describe(
            parts.map((part) => part.properties?.[key]),
            needed.has(key),
          ),
        ]),
      )
    }
    return shape
  }
  return root && describe(root)
}
