// No JSON Schema tells where zod preprocesses, catches or transforms, so that is read from the schema itself.

import {
  convertedType,
  isZodPreprocessor,
  ownZodNotes,
  pointedAt,
  type ZodDefinition,
  zodChildren,
  zodDefinition,
  zodKind,
  zodWrapped,
} from '@varve/shared'
import { isPlainObject } from '@varve/tree'

type Json = Record<string, unknown>

/** Adds to a part the notes of one definition. Those of the wrappers around it came first, and win. */
function annotate(json: Json, definition: ZodDefinition): void {
  const conversion = convertedType(zodKind(definition))
  if (conversion) json['x-type'] ??= conversion
  json['x-varve-notes'] = {
    ...(isZodPreprocessor(definition) && { takesText: true }),
    ...ownZodNotes(definition, json),
    ...(json['x-varve-notes'] as object | undefined),
  }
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

  const visitChildren = (definition: ZodDefinition, json: unknown, trail: readonly unknown[]): void => {
    if (!isPlainObject(json) || trail.includes(json)) return
    for (const [schema, part] of zodChildren(definition, json)) visit(schema, part)
    const others = [pointedAt(root, json.$ref), json.allOf, json.anyOf, json.oneOf].flat()
    for (const part of others) visitChildren(definition, part, [...trail, json])
  }

  const visit = (schema: unknown, json: unknown): void => {
    const definition = zodDefinition(schema)
    if (!definition || !isPlainObject(json) || !isNew(json, definition.getter ? String(definition.getter) : schema))
      return
    annotate(json, definition)
    for (const inner of zodWrapped(definition)) visit(inner, json)
    visitChildren(definition, json, [])
  }
  visit(top, root)
}
