import type { ValueType } from '../kernel/shape.js'
import type { Follow } from './references.js'

/** One object of a JSON Schema document. */
export interface Part {
  readonly type?: ValueType | ValueType[]
  readonly enum?: unknown[]
  readonly const?: unknown
  readonly properties?: Record<string, Part>
  readonly patternProperties?: Record<string, Part>
  readonly required?: string[]
  readonly [keyword: string]: unknown
}

/** What stands for a reference that cannot be followed. */
const ANYTHING: Part = { additionalProperties: true }

export function isPart(value: unknown): value is Part {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** What the parts give for one keyword. */
export function valuesOf(parts: readonly Part[], keyword: string): unknown[] {
  return parts.map((part) => part[keyword]).filter((value) => value !== undefined)
}

/** What the first part that has a keyword gives for it. */
export function firstValue(parts: readonly Part[], keyword: string): unknown {
  return parts.find((part) => part[keyword] !== undefined)?.[keyword]
}

/** What applies only if a key is there: a schema, or a list of further keys. Draft 07 has one keyword for both. */
export function dependenciesOf(part: Part): [key: string, dependent: unknown][] {
  const maps = [part.dependentSchemas, part.dependentRequired, part.dependencies]
  return maps.some(isPart) ? maps.filter(isPart).flatMap(Object.entries) : []
}

/** The parts that a value must match besides this one. */
export function always(part: Part): unknown[] {
  return [part.allOf]
}

/** The parts that a value must or may match besides this one. */
export function possibly(part: Part): unknown[] {
  const dependents = dependenciesOf(part).map(([, dependent]) => dependent)
  return [part.allOf, part.anyOf, part.oneOf, part.then, part.else, dependents]
}

/** The parts in `start`, with all that their references and `further` lead to. */
export function gatherParts(start: unknown, follow: Follow, further: (part: Part) => unknown[]): Part[] {
  const parts = new Set<Part>()
  const add = (item: unknown): void => {
    if (Array.isArray(item)) {
      for (const each of item) add(each)
    } else if (isPart(item) && !parts.has(item)) {
      parts.add(item)
      if (item.$ref ?? item.$dynamicRef) add(follow(item) ?? ANYTHING)
      add(further(item))
    }
  }
  add(start)
  return [...parts]
}
