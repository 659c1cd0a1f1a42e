import { pointedAt } from '@varve/shared'
import { isPlainObject } from '@varve/tree'

type Json = Record<string, unknown>

/** The parts that are sure to apply. A union's variants are not, since invalid data may choose none. */
function partsOf(start: readonly unknown[], root: Json): Json[] {
  const parts = new Set(start.filter(isPlainObject) as Json[])
  for (const part of parts) {
    for (const next of [pointedAt(root, part.$ref), part.allOf].flat()) if (isPlainObject(next)) parts.add(next as Json)
  }
  return [...parts]
}

function propertiesOf(part: Json): Json {
  return (part.properties ?? {}) as Json
}

/** `invented` has the parts of the absent values above this one, so that a recursive schema ends. */
function fill(given: unknown, start: readonly unknown[], root: Json, invented: readonly Json[]): unknown {
  const parts = partsOf(start, root)
  if (given === undefined && parts.some((part) => invented.includes(part))) return undefined
  const above = given === undefined ? [...invented, ...parts] : invented
  const value = given === undefined ? parts.find((part) => part.default !== undefined)?.default : given
  if (Array.isArray(value)) {
    const at = (index: number): unknown[] =>
      parts.map((part) => (part.prefixItems as unknown[] | undefined)?.[index] ?? part.items)
    return value.map((item, index) => fill(item, at(index), root, above))
  }
  if (value !== undefined && !isPlainObject(value)) return value

  const entries = new Map(Object.entries(value ?? {}))
  const required = parts.flatMap((part) => part.required ?? [])
  for (const key of new Set([...entries.keys(), ...parts.flatMap((part) => Object.keys(propertiesOf(part)))])) {
    const declared = parts.map((part) => propertiesOf(part)[key] ?? part.additionalProperties)
    const hasDefault = partsOf(declared, root).some((part) => part.default !== undefined)
    if (!entries.has(key) && !hasDefault && !required.includes(key)) continue
    const child = fill(entries.get(key), declared, root, above)
    if (child !== undefined) entries.set(key, child)
  }
  return value === undefined && entries.size === 0 ? undefined : Object.fromEntries(entries)
}

/** A copy of the values with the defaults that a JSON Schema document declares. */
export function withDefaults(values: unknown, document: Json): unknown {
  return fill(values, [document], document, [])
}
