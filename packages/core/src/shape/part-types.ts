import type { ValueType } from '../kernel/shape.js'
import type { Part } from './parts.js'

function typeOfValue(value: unknown): string {
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : typeof value
}

/** The only values that a part allows, if it lists them. */
function listedValues(part: Part): unknown[] | undefined {
  return part.enum ?? (part.const === undefined ? undefined : [part.const])
}

/** The types that a part states, or that the values which it lists have. */
function statedTypes(part: Part): string[] {
  const stated = (part['x-type'] as string | undefined) ?? part.type
  const types = stated ? [stated].flat() : (listedValues(part)?.map(typeOfValue) ?? [])
  return part.nullable === true && types.length > 0 ? [...types, 'null'] : types
}

/** The types that a value may have, if it matches any of the parts. None means any. */
export function anyTypes(parts: readonly Part[]): ValueType[] {
  const types = parts.flatMap((part) => (part.properties && !part.type ? ['object'] : statedTypes(part)))
  return [...new Set(types)] as ValueType[]
}

function isAmong(type: string, types: readonly string[]): boolean {
  return types.includes(type) || (type === 'integer' && types.includes('number'))
}

/** The types that a value may have, if it matches all of the parts. None means any; undefined means that no value does. */
export function commonTypes(parts: readonly Part[]): ValueType[] | undefined {
  const conversions = parts.filter((part) => part['x-type'])
  if (conversions.length > 0) return anyTypes(conversions)
  const lists = parts.map(statedTypes).filter((types) => types.length > 0)
  if (lists.length === 0) return anyTypes(parts)
  const common = [...new Set(lists.flat())].filter((type) => lists.every((types) => isAmong(type, types)))
  return common.length > 0 ? (common as ValueType[]) : undefined
}

/** The values that any of the parts list, unless one of them takes any text. */
export function anyChoices(parts: readonly Part[]): unknown[] | undefined {
  const choices = parts.flatMap((part) => listedValues(part) ?? [])
  const takesAnyText = parts.some((part) => part.type === 'string' && !listedValues(part))
  return choices.length > 0 && !takesAnyText ? choices : undefined
}

/** The values that all of the parts allow, if any of them lists some. */
export function commonChoices(parts: readonly Part[]): unknown[] | undefined {
  const [first, ...others] = parts.map(listedValues).filter((values) => values !== undefined)
  return first?.filter((value) => others.every((values) => values.includes(value)))
}
