import type { StandardSchema } from '@varve/core'
import { fail, fromPlain, isPlainObject, toPlain } from '@varve/tree'
import { addZodNotes } from './zod-notes.js'

/**
 * Attaches a JSON Schema document, which declares keys, types and secrets, to a schema whose library cannot supply one;
 * the schema still does the validating.
 */
export function described<S extends StandardSchema>(
  schema: S,
  document: object,
): StandardSchema<NonNullable<S['~standard']['types']>['output']> {
  const standard = (schema as Partial<StandardSchema> | undefined)?.['~standard']
  if (!standard) fail('invalid_schema', 'expected a Standard Schema as the first argument of described')
  if (!isPlainObject(document))
    fail('invalid_schema', 'expected a JSON Schema document as the second argument of described')
  const original = fromPlain(document)
  const input = ({
    libraryOptions,
  }: {
    readonly libraryOptions?: Record<string, unknown>
  } = {}): Record<string, unknown> => {
    const json = toPlain(original) as Record<string, unknown>
    // The notes are for loading, and must not show in a generated schema.
    if (libraryOptions?.varveNotes) addZodNotes(schema, json)
    return json
  }
  return {
    '~standard': {
      version: 1,
      vendor: standard.vendor,
      validate: (value, options) => standard.validate(value, options),
      jsonSchema: { input },
    },
  }
}
