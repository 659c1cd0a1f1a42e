import { convertedType, isUntyped } from '@varve/shared'
import type { DetailedShape } from './detailed.js'
import type { Part } from './parts.js'

/** What a library's JSON Schema leaves out about one of its schemas. */
export type Notes = Pick<DetailedShape, 'takesText' | 'lenient' | 'transforms' | 'outputDefault'>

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

export function valibotNotes(schema: ValibotSchema): Notes {
  const wrapped = schema.wrapped ? valibotNotes(schema.wrapped) : {}
  const notes = { ...valibotPipeNotes(schema), ...wrapped }
  return 'fallback' in schema ? { ...notes, lenient: { fallback: schema.fallback } } : notes
}

function valibotPipeNotes({ type, pipe = [] }: ValibotSchema): Notes {
  const transforms = pipe.some(({ kind }) => kind === 'transformation')
  return transforms ? { transforms, takesText: isUntyped(type) } : {}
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
  return convertedType(type) ? { 'x-type': type } : undefined
}

/** The conversion that is asked for by a part that arktype cannot describe. */
export function arktypeConversion({ code, domain }: { code?: string; domain?: string }): string | undefined {
  return convertedType(code) ?? convertedType(domain)
}
