import { type ConfigOptions, jsonSchemaOf, type StandardSchema } from '@varve/core'
import { isPlainObject } from '@varve/tree'
import { withDefaults } from './schema-defaults.js'

type Json = Record<string, unknown>

/** Keywords that hold data or a test rather than a declaration, and keywords that map names to schemas. */
const KEPT_KEYWORDS = ['default', 'const', 'enum', 'examples', 'if', 'dependentRequired', 'x-varve-notes']
const MAP_KEYWORDS = ['properties', 'patternProperties', '$defs', 'definitions', 'dependentSchemas', 'dependencies']

function mapValues(map: object, change: (value: unknown, key: string) => unknown): Json {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value, key)]))
}

/** A copy in which every part keeps a value that does not convert. The types stay, since names and secrets follow them. */
function loosen(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(loosen)
  if (!isPlainObject(part)) return part
  const copy = mapValues(part, (child, keyword) => {
    if (KEPT_KEYWORDS.includes(keyword)) return child
    return MAP_KEYWORDS.includes(keyword) && isPlainObject(child) ? mapValues(child, loosen) : loosen(child)
  })
  return { ...copy, 'x-reads': 'anything' }
}

/** Changes to the options that take the validation out. `complete` makes the result from the converted values. */
function lenientOptions(
  { schema }: ConfigOptions,
  complete: (value: unknown, document: Json) => unknown,
): ConfigOptions {
  const document = jsonSchemaOf(schema)
  const describer = document && schema?.['~standard'].jsonSchema
  const lenient: StandardSchema = {
    '~standard': {
      version: 1,
      vendor: 'varve',
      validate: (value) => ({ value: document ? complete(value, document) : value }),
      // With no document at all, the `defaults` option would declare types, and text could fail to convert to them.
      jsonSchema: { input: (request) => loosen(describer?.input(request) ?? {}) as Json },
    },
  }
  return { schema: lenient, validate: undefined, unknownKeys: 'allow' }
}

/** The libraries whose schemas are only data. */
const DECLARATIVE_VENDORS = ['varve', 'ajv']

/** Returns whether a schema may have transforms and refinements, which a load without checks skips. */
export function runsUserCode(schema: StandardSchema | undefined): boolean {
  return schema !== undefined && !DECLARATIVE_VENDORS.includes(schema['~standard'].vendor)
}

const lenientBySchema = new WeakMap<StandardSchema, ConfigOptions>()

/** Changes to the options that take the validation out. The schema's names, defaults and secrets stay. */
export function withoutChecks(options: ConfigOptions): ConfigOptions {
  const { schema } = options
  const lenient = (schema && lenientBySchema.get(schema)) ?? lenientOptions(options, withDefaults)
  if (schema) lenientBySchema.set(schema, lenient)
  return lenient
}

/** Like `withoutChecks`, but unknown keys are dropped as in a valid load, since one may be a secret's name, misspelt. */
export function withKnownKeysOnly(options: ConfigOptions): ConfigOptions {
  return { ...withoutChecks(options), unknownKeys: options.unknownKeys === 'allow' ? 'allow' : 'warn' }
}

/** The same schema, except that a value which does not convert is passed to it unchanged. */
export function takingAnyText(schema: StandardSchema): StandardSchema {
  const { jsonSchema } = (withoutChecks({ schema }).schema as StandardSchema)['~standard']
  return { '~standard': { ...schema['~standard'], jsonSchema } }
}

/** Like `withoutChecks`, but with no defaults either. */
export function withDeclarationsOnly(options: ConfigOptions): ConfigOptions {
  return { ...lenientOptions(options, (value) => value), defaults: undefined }
}
