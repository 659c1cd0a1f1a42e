// No JSON Schema tells where zod preprocesses, catches or transforms, so that is read from the schema itself.

import { isPlainObject } from '@varve/tree'
import { pointedAt } from './pointer.js'

type Json = Record<string, unknown>

/** The fields of a definition in zod 3 or zod 4. */
interface Definition {
  readonly typeName?: string
  readonly type?: unknown
  readonly effect?: { readonly type: string }
  readonly innerType?: unknown
  readonly schema?: unknown
  readonly in?: unknown
  readonly out?: unknown
  readonly left?: unknown
  readonly right?: unknown
  readonly options?: Iterable<unknown>
  readonly getter?: () => unknown
  readonly shape?: Json | (() => Json)
  readonly element?: unknown
  readonly items?: readonly unknown[]
  readonly valueType?: unknown
  readonly defaultValue?: unknown
}

function definitionOf(schema: unknown): Definition | undefined {
  const { _zod, _def } = (schema ?? {}) as { _zod?: { def: Definition }; _def?: Definition }
  return _zod?.def ?? _def
}

/** What a definition is, in zod 4's words. */
function kindOf({ typeName, type }: Definition): unknown {
  return typeName?.replace(/^Zod/, '').toLowerCase() ?? type
}

function isPreprocessor(definition: Definition): boolean {
  return definition.effect?.type === 'preprocess' || definitionOf(definition.in)?.type === 'transform'
}

/** Adds to a part what core would have noted of the same definition in a zod that describes itself. */
function annotate(json: Json, definition: Definition): void {
  const kind = kindOf(definition)
  if (kind === 'bigint' || kind === 'date') json['x-type'] ??= kind
  json['x-varve-notes'] = {
    ...(isPreprocessor(definition) && { takesText: true }),
    ...(kind === 'catch' && { lenient: { fallback: json.default } }),
    // In zod 3 a default is an input, and the document has it.
    ...(definition.type === 'pipe' && { transforms: true }),
    ...(definition.type === 'default' && { outputDefault: definition.defaultValue }),
    ...(json['x-varve-notes'] as object | undefined),
  }
}

/** The schemas that apply to the same value as this one. */
function wrappedBy(definition: Definition): unknown[] {
  const { innerType, schema, left, right, options, getter, typeName } = definition
  const piped = isPreprocessor(definition) ? definition.out : definition.in
  return [
    innerType,
    schema,
    piped,
    left,
    right,
    ...(options ?? []),
    getter?.(),
    typeName === 'ZodBranded' ? definition.type : undefined,
  ]
}

/** The schemas of the values inside, each with its part of the document. */
function childrenOf(definition: Definition, json: Json): [schema: unknown, json: unknown][] {
  const { shape, items = [], element, typeName, valueType } = definition
  const fields = Object.entries((typeof shape === 'function' ? shape() : shape) ?? {})
  const positions = [json.prefixItems, json.items].find(Array.isArray)
  return [
    ...fields.map(([key, field]): [unknown, unknown] => [field, (json.properties as Json | undefined)?.[key]]),
    ...items.map((item, index): [unknown, unknown] => [item, positions?.[index]]),
    [typeName === 'ZodArray' ? definition.type : element, json.items],
    [valueType, json.additionalProperties],
  ]
}

/** Adds to each part of a document what its zod schema does besides. Other libraries' schemas add nothing. */
export function addZodNotes(top: unknown, root: Json): void {
  // A lazy schema may be made anew each time, so a recursion shows only by its getter.
  const visited = new Map<Json, Set<unknown>>()
  const isNew = (json: Json, schema: unknown): boolean => {
    const seen = visited.get(json) ?? new Set()
    visited.set(json, seen)
    if (seen.has(schema)) return false
    seen.add(schema)
    return true
  }

  const visitChildren = (definition: Definition, json: unknown, trail: readonly unknown[]): void => {
    if (!isPlainObject(json) || trail.includes(json)) return
    for (const [schema, part] of childrenOf(definition, json)) visit(schema, part)
    const others = [pointedAt(root, json.$ref), json.allOf, json.anyOf, json.oneOf].flat()
    for (const part of others) visitChildren(definition, part, [...trail, json])
  }

  const visit = (schema: unknown, json: unknown): void => {
    const definition = definitionOf(schema)
    if (!definition || !isPlainObject(json) || !isNew(json, definition.getter ? String(definition.getter) : schema))
      return
    annotate(json, definition)
    for (const inner of wrappedBy(definition)) visit(inner, json)
    visitChildren(definition, json, [])
  }
  visit(top, root)
}
