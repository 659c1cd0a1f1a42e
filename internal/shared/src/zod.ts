// The only code that reads zod's internals.

import { isUntyped } from './schema-types.js'

type Json = Record<string, unknown>

/** What a zod schema does that its JSON Schema leaves out. */
interface ZodNotes {
  readonly takesText?: boolean
  readonly lenient?: { readonly coerces?: boolean; readonly fallback?: unknown }
  readonly transforms?: boolean
  readonly outputDefault?: unknown
}

/** The fields of a definition in zod 3 or zod 4. */
export interface ZodDefinition {
  readonly typeName?: string
  readonly type?: unknown
  readonly coerce?: boolean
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

/** The definition of a zod schema, or undefined for anything else. */
export function zodDefinition(schema: unknown): ZodDefinition | undefined {
  const { _zod, _def } = (schema ?? {}) as { _zod?: { def: ZodDefinition }; _def?: ZodDefinition }
  return _zod?.def ?? _def
}

/** What a definition is, in zod 4's words. */
export function zodKind({ typeName, type }: ZodDefinition): unknown {
  return typeName?.replace(/^Zod/, '').toLowerCase() ?? type
}

/** Returns whether a definition passes its input to a function before any schema sees it. */
export function isZodPreprocessor(definition: ZodDefinition): boolean {
  return definition.effect?.type === 'preprocess' || zodDefinition(definition.in)?.type === 'transform'
}

/** The schemas that apply to the same value as this one. */
export function zodWrapped(definition: ZodDefinition): unknown[] {
  const { innerType, schema, left, right, options, getter, typeName } = definition
  const piped = isZodPreprocessor(definition) ? definition.out : definition.in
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
export function zodChildren(definition: ZodDefinition, json: Json): [schema: unknown, json: unknown][] {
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

/** The notes of one definition, without those of the schemas that it wraps. */
export function ownZodNotes({ type, typeName, defaultValue }: ZodDefinition, json: Json): ZodNotes {
  if (type === 'catch' || typeName === 'ZodCatch') return { lenient: { fallback: json.default } }
  if (type === 'pipe') return { transforms: true }
  // In zod 3 a default is an input, and the document has it.
  return type === 'default' ? { outputDefault: defaultValue } : {}
}

/** The notes of a zod 4 schema and of all that it wraps, since zod copies a schema's keywords to its wrappers. */
export function zodNotes(schema: unknown, json: Json): ZodNotes {
  const definition = zodDefinition(schema)
  if (!definition) return {}
  if (definition.coerce) return { lenient: { coerces: true } }
  if (definition.type === 'transform') return { takesText: true, transforms: true }
  const own = ownZodNotes(definition, json)
  if (definition.in) {
    const takesAnything = isUntyped(zodDefinition(definition.in)?.type)
    const { takesText, lenient } = zodNotes(takesAnything ? definition.out : definition.in, json)
    return { takesText: takesText || takesAnything, lenient, ...own }
  }
  const inner = zodNotes(definition.innerType, json)
  return { ...inner, ...own, ...(own.lenient && { lenient: { ...inner.lenient, ...own.lenient } }) }
}
