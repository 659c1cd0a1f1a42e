import { type Declarations, type DescribedKey, describeKeys, type Shape, type StandardSchema } from '@varve/core'
import { fail, printable, toJsonText } from '@varve/tree'

/** The options of `loadConfig`, besides the schema, that the generators use. */
export type GenerateOptions = Omit<Declarations, 'schema'>

/** A longer line of a key's summary is cut short. */
export const LONGEST_SUMMARY = 400

export function undescribable(): never {
  fail('invalid_schema', 'this schema declares no keys; give it a JSON Schema with described()')
}

export function keysOf(schema: StandardSchema, options: GenerateOptions): DescribedKey[] {
  const keys = describeKeys({ ...options, schema })
  return keys.length ? keys : undescribable()
}

/** Returns whether a section must be left out until someone wants it, because mentioning it makes keys required. */
export function isDormant({ required, fields, default: fallback }: Shape): boolean {
  return (
    !required &&
    fallback === undefined &&
    [...(fields?.values() ?? [])].some((field) => field.required && field.default === undefined)
  )
}

/** Returns whether a sample sets a key, rather than showing it in a comment. */
export function isLive(key: DescribedKey): boolean {
  return (key.required || key.default !== undefined) && !key.shape.deprecated && !key.sections.some(isDormant)
}

/** The comment lines above a key: its summary, then its type. */
export function comments({ shape, type, required, secret }: DescribedKey): string[] {
  const facts = [type, required && 'required', secret && 'secret', shape.deprecated && 'deprecated']
    .filter(Boolean)
    .join(', ')
  return (shape.description ? `${shape.description} (${facts})` : facts)
    .split('\n')
    .map((line) => `# ${printable(line, LONGEST_SUMMARY)}`.trimEnd())
}

/** A value as JSON on one line, with nothing in it that a terminal or a parser would act on. */
export function literal(value: unknown): string {
  const json = typeof value === 'bigint' ? `${value}` : toJsonText(value)
  return json.replace(/[\x7f-\x9f\u2028\u2029\ufeff]/g, (character) => printable(character))
}
