// A schema gives no values if a key is missing, but a build needs the public ones without the server's keys.
import { type SchemaIssue, type SchemaResult, type Shape, type StandardSchema, shapeAt } from '@varve/core'
import { zodDefinition, zodKind } from '@varve/shared'
import type { KeyPath } from '@varve/tree'

type Fields = Readonly<Record<string, StandardSchema>>
type Request = Parameters<StandardSchema['~standard']['validate']>[1]

/** The schemas of the keys of a section in zod, if the section gives just what they give. */
function fieldsOf(schema: unknown): Fields | undefined {
  const zod = zodDefinition(schema)
  if (zod?.innerType) return fieldsOf(zod.innerType)
  if (!zod || zodKind(zod) !== 'object') return undefined
  return (typeof zod.shape === 'function' ? zod.shape() : zod.shape) as Fields
}

/** A value that many schemas accept for a shape. Each `turn` gives another. */
function standIn(shape: Shape | undefined, turn: number): unknown {
  const [type] = shape?.types ?? []
  if (shape?.choices) return shape.choices[turn % shape.choices.length]
  if (type === 'number' || type === 'integer') return 1 + turn
  if (type === 'boolean') return turn > 0
  if (type === 'array' || type === 'object') return type === 'array' ? [] : {}
  return `https://${String(turn).repeat(64 - turn)}.invalid/`
}

function withValue(section: unknown, [key, ...rest]: KeyPath, value: unknown): unknown {
  if (key === undefined) return value
  const copy = (Array.isArray(section) ? [...section] : { ...(section as object) }) as Record<string, unknown>
  copy[key] = withValue(copy[key], rest, value)
  return copy
}

/** A schema that does without some keys. A section that cannot be taken apart gets stand-ins for them. */
export class PartialSchema implements StandardSchema {
  readonly '~standard': StandardSchema['~standard']
  /** Whether the values may depend on stand-ins. */
  hasStandIns = false
  readonly #shape: () => Shape | undefined
  readonly #turn: number

  constructor(schema: StandardSchema, lacking: readonly KeyPath[], shape: () => Shape | undefined, turn: number) {
    const { vendor, jsonSchema } = schema['~standard']
    this.#shape = shape
    this.#turn = turn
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
      return validate(input, { libraryOptions: { ...request?.libraryOptions, varvePartial: true } })
    const fields = fieldsOf(schema)
    if (!fields) {
      this.hasStandIns = true
      const fill = (section: unknown, path: KeyPath): unknown =>
        withValue(section, path, standIn(shapeAt(this.#shape(), [...at, ...path]), this.#turn))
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
