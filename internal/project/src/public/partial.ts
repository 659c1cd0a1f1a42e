// A schema gives no values if a key is missing, but a build needs the public ones without the server's keys.
import { type SchemaIssue, type SchemaResult, type Shape, type StandardSchema, shapeAt } from '@varve/core'
import { zodDefinition, zodKind } from '@varve/shared'
import type { KeyPath } from '@varve/tree'
import { valueAt } from './select.js'

type Fields = Readonly<Record<string, StandardSchema>>
type Request = Parameters<StandardSchema['~standard']['validate']>[1]

/** The schema of each key of a zod object. Undefined for any other schema, such as a transform. */
function fieldsOf(schema: unknown): Fields | undefined {
  const zod = zodDefinition(schema)
  if (zod?.innerType) return fieldsOf(zod.innerType)
  if (!zod || zodKind(zod) !== 'object') return undefined
  return (typeof zod.shape === 'function' ? zod.shape() : zod.shape) as Fields
}

/** A value that many schemas accept for a shape. */
function standIn(shape: Shape | undefined): unknown {
  const [type] = shape?.types ?? []
  if (type === 'number' || type === 'integer') return 1
  if (type === 'array' || type === 'object') return type === 'array' ? [] : {}
  return type === 'boolean' ? false : `https://${'0'.repeat(63)}.invalid/`
}

/** An arktype schema, whose description does not show its transforms. */
interface ArkType {
  readonly kind?: string
  get(key: string): ArkType
}

/** Returns whether a value can affect no other: no section above it is transformed, and it picks no variant of a union. */
function standsAlone(schema: StandardSchema, shape: Shape | undefined, path: KeyPath): boolean {
  const { vendor } = schema['~standard']
  const sections = path.map((_, depth) => path.slice(0, depth))
  if (shapeAt(shape, path)?.choices) return false
  if (vendor === 'arktype') {
    const typeAt = (keys: KeyPath): ArkType => keys.reduce((type, key) => type.get(key), schema as unknown as ArkType)
    return sections.every((keys) => typeAt(keys).kind === 'intersection')
  }
  const isTransformed = (keys: KeyPath): boolean =>
    (shapeAt(shape, keys) as { transforms?: boolean })?.transforms === true
  // valibot, for one, does not show a transform of the whole.
  return vendor === 'zod' && !sections.some(isTransformed)
}

function withValue(section: unknown, [key, ...rest]: KeyPath, value: unknown): unknown {
  if (key === undefined) return value
  const copy = (Array.isArray(section) ? [...section] : { ...(section as object) }) as Record<string, unknown>
  copy[key] = withValue(copy[key], rest, value)
  return copy
}

function withoutValue(section: unknown, path: KeyPath): unknown {
  return valueAt(section, path) === undefined ? section : withValue(section, path, undefined)
}

/** A schema that lets some keys be missing. Where it cannot validate key by key, it fills them with harmless placeholders. */
export class PartialSchema implements StandardSchema {
  readonly '~standard': StandardSchema['~standard']
  readonly #shape: () => Shape | undefined

  constructor(schema: StandardSchema, lacking: readonly KeyPath[], shape: () => Shape | undefined) {
    const { vendor, jsonSchema } = schema['~standard']
    this.#shape = shape
    const validate = (input: unknown, request?: Request): Promise<SchemaResult<unknown>> =>
      this.#validate(schema, input, [], lacking, request)
    this['~standard'] = { version: 1, vendor, jsonSchema, validate }
  }

  async #validate(
    schema: StandardSchema,
    input: unknown,
    at: KeyPath,
    lacking: readonly KeyPath[],
    request: Request,
  ): Promise<SchemaResult<unknown>> {
    const { vendor, validate } = schema['~standard']
    if (lacking.length === 0) return validate(input, request)
    if (vendor === 'varve')
      return validate(lacking.reduce(withoutValue, input), {
        libraryOptions: { ...request?.libraryOptions, varvePartial: true },
      })
    const fields = fieldsOf(schema)
    if (!fields) {
      const shape = shapeAt(this.#shape(), at)
      if (!lacking.every((path) => standsAlone(schema, shape, path)))
        return { issues: [{ message: 'a key is missing' }] }
      const fill = (section: unknown, path: KeyPath): unknown => withValue(section, path, standIn(shapeAt(shape, path)))
      return validate(lacking.reduce(fill, input), request)
    }

    const value: Record<string, unknown> = { ...(input as object) }
    const issues: SchemaIssue[] = []
    for (const [key, field] of Object.entries(fields)) {
      const below = lacking.filter(([first]) => first === key).map((path) => path.slice(1))
      const isLacking = below.some((path) => path.length === 0)
      const result = isLacking
        ? { value: undefined }
        : await this.#validate(field, value[key], [...at, key], below, request)
      if (result.issues)
        issues.push(...result.issues.map((issue) => ({ ...issue, path: [key, ...(issue.path ?? [])] })))
      else if (result.value === undefined) delete value[key]
      else value[key] = result.value
    }
    return issues.length > 0 ? { issues } : { value }
  }
}
