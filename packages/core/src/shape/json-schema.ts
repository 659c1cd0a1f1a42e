import type { StandardSchema } from './standard-schema.js'

interface ZodOverride {
  readonly zodSchema?: { readonly type?: string }
  readonly jsonSchema: Record<string, unknown>
}

/** Each library's way to describe what it can, and leave the rest open. */
const libraryOptions = {
  // zod
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: ZodOverride): void {
    const type = zodSchema?.type
    if (type === 'bigint' || type === 'date') jsonSchema['x-type'] ??= type
  },
  // valibot
  errorMode: 'ignore',
  // arktype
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
