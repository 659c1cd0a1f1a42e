import { convertedType, zodDefinition, zodNotes } from '@varve/shared'
import {
  arktypeConversion,
  type Notes,
  type ValibotSchema,
  valibotChildren,
  valibotKeywords,
  valibotNotes,
} from './libraries.js'
import { isPart } from './parts.js'
import type { StandardSchema } from './standard-schema.js'

/** The keyword that holds a part's notes, or their index where the library would not keep them as they are. */
export const NOTES = 'x-varve-notes'

/** A schema's input as JSON Schema, with what its library left out of that. */
export interface Description {
  readonly document: Record<string, unknown>
  readonly notes: readonly Notes[]
}

type Json = Record<string, unknown>

/** Each library's way to describe what it can and leave the rest open. With `notes`, its schemas are looked at too. */
function libraryOptions(notes?: Notes[]): Record<string, unknown> {
  const note = (json: unknown, each: Notes): void => {
    if (!notes || !isPart(json) || Object.keys(each).length === 0) return
    Object.assign(json, { [NOTES]: notes.length })
    notes.push(each)
  }
  return {
    // described
    varveNotes: notes !== undefined,
    // zod
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: Json }): void {
      const conversion = convertedType(zodDefinition(zodSchema)?.type)
      if (conversion) jsonSchema['x-type'] ??= conversion
      note(jsonSchema, zodNotes(zodSchema, jsonSchema))
    },
    // valibot
    errorMode: 'ignore',
    overrideSchema({ valibotSchema, jsonSchema }: { valibotSchema: ValibotSchema; jsonSchema: Json }): void {
      Object.assign(jsonSchema, valibotKeywords(valibotSchema))
      for (const [child, json] of valibotChildren(valibotSchema, jsonSchema)) if (child) note(json, valibotNotes(child))
    },
    // arktype
    fallback(context: { base: Json; code?: string }): Json {
      const conversion = arktypeConversion(context)
      return conversion ? { ...context.base, 'x-type': conversion } : context.base
    },
  }
}

function inputOf(schema: StandardSchema | undefined, notes?: Notes[]): Json | undefined {
  try {
    return schema?.['~standard'].jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: libraryOptions(notes) })
  } catch {
    return undefined
  }
}

/** Returns the JSON Schema of a schema's input, or undefined if the schema cannot provide one. */
export function jsonSchemaOf(schema: StandardSchema | undefined): Record<string, unknown> | undefined {
  return inputOf(schema)
}

export function describeSchema(schema: StandardSchema | undefined): Description | undefined {
  const notes: Notes[] = []
  const document = inputOf(schema, notes)
  return document && { document, notes }
}
