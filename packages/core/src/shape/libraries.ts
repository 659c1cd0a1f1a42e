import type { DetailedShape } from './detailed.js'
import type { Part } from './parts.js'

/** What a library's JSON Schema leaves out about one of its schemas. */
export type Notes = Pick<DetailedShape, 'takesText' | 'lenient' | 'transforms' | 'outputDefault'>

export interface ZodSchema {
  readonly _zod: {
    readonly def: {
      readonly type: string
      readonly coerce?: boolean
      readonly in?: ZodSchema
      readonly out?: ZodSchema
      readonly innerType?: ZodSchema
      readonly defaultValue?: unknown
    }
  }
}

export interface ValibotSchema {
  readonly type: string
  readonly fallback?: unknown
  readonly pipe?: readonly { readonly kind: string }[]
  readonly wrapped?: ValibotSchema
  readonly entries?: Record<string, ValibotSchema>
  readonly item?: ValibotSchema
  readonly items?: readonly ValibotSchema[]
  readonly value?: ValibotSchema
  readonly options?: readonly ValibotSchema[]
}

/** The types that are converted to, and that JSON Schema lacks. */
const CONVERTED_TYPES = ['bigint', 'date']
/** The schemas that let any value through to whatever follows them. */
const UNTYPED = ['any', 'unknown', 'custom', 'transform']

/** zod copies a schema's keywords to the wrappers around it, so a wrapper's notes must hold those of what it wraps. */
export function zodNotes({ _zod: { def } }: ZodSchema, json: Record<string, unknown>): Notes {
  if (def.coerce) return { lenient: { coerces: true } }
  if (def.type === 'transform') return { takesText: true, transforms: true }
  if (def.in && def.out) {
    const isUntyped = UNTYPED.includes(def.in._zod.def.type)
    const { takesText, lenient } = zodNotes(isUntyped ? def.out : def.in, json)
    return { takesText: takesText || isUntyped, lenient, transforms: true }
  }
  const notes = def.innerType ? zodNotes(def.innerType, json) : {}
  if (def.type === 'catch') return { ...notes, lenient: { ...notes.lenient, fallback: json.default } }
  return def.type === 'default' ? { ...notes, outputDefault: def.defaultValue } : notes
}

export function valibotNotes(schema: ValibotSchema): Notes {
  const wrapped = schema.wrapped ? valibotNotes(schema.wrapped) : {}
  const notes = { ...valibotPipeNotes(schema), ...wrapped }
  return 'fallback' in schema ? { ...notes, lenient: { fallback: schema.fallback } } : notes
}

function valibotPipeNotes({ type, pipe = [] }: ValibotSchema): Notes {
  const transforms = pipe.some(({ kind }) => kind === 'transformation')
  return transforms ? { transforms, takesText: UNTYPED.includes(type) } : {}
}

/** The schemas inside a valibot schema, each with its description. valibot shows a hook no pipe but through its parent. */
export function valibotChildren(schema: ValibotSchema, json: Part): [ValibotSchema | undefined, unknown][] {
  const paired = (schemas: object | undefined, parts: unknown): [ValibotSchema, unknown][] =>
    Object.entries(schemas ?? {}).map(([key, child]) => [child, (parts as Record<string, unknown> | undefined)?.[key]])
  return [
    ...paired(schema.entries, json.properties),
    ...paired(schema.items, json.prefixItems),
    ...paired(schema.options, json.anyOf ?? json.oneOf),
    [schema.item, json.items],
    [schema.value, json.additionalProperties],
  ]
}

/** The keywords that valibot leaves out. */
export function valibotKeywords({ type }: ValibotSchema): Record<string, unknown> | undefined {
  if (type === 'loose_object') return { additionalProperties: true }
  return CONVERTED_TYPES.includes(type) ? { 'x-type': type } : undefined
}

/** The conversion that a zod schema asks for, if JSON Schema has no word for it. */
export function zodConversion({ _zod: { def } }: ZodSchema): string | undefined {
  return CONVERTED_TYPES.find((type) => type === def.type)
}

/** The same for a part that arktype cannot describe. */
export function arktypeConversion({ code, domain }: { code?: string; domain?: string }): string | undefined {
  return CONVERTED_TYPES.find((type) => type === code || type === domain)
}
