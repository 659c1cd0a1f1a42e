import { dependenciesOf, isPart, type Part } from './parts.js'

/** The keywords that name a key, or say what is under one or in a list. */
const CHILD_KEYWORD = /^(.*(properties|items)|required|depend.*|if|propertyNames)$/i

export function mayHaveChildren(part: Part): boolean {
  return Object.keys(part).some((keyword) => CHILD_KEYWORD.test(keyword))
}

function fitsPattern(key: string, pattern: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(key)
  } catch {
    return false
  }
}

/** The keys that a part names without giving them a schema of their own. */
function mentionedKeys(part: Part): unknown[] {
  const dependents = dependenciesOf(part).flatMap(([key, dependent]) => [
    key,
    Array.isArray(dependent) ? dependent : [],
  ])
  const tested = isPart(part.if) ? Object.keys(part.if.properties ?? {}) : []
  return [part.required, dependents, tested].flat(2)
}

/** Every key that the parts name. `names` has the parts of their `propertyNames`. */
export function namedKeys(parts: readonly Part[], names: readonly Part[]): Set<string> {
  const described = parts.flatMap((part) => Object.keys(part.properties ?? {}))
  const listed = names.flatMap((part) => part.enum ?? part.const)
  const keys = [...described, ...parts.flatMap(mentionedKeys), ...listed]
  return new Set(keys.filter((key) => typeof key === 'string'))
}

/** What the parts declare for the value under one key of a map. */
export function partsUnderKey(parts: readonly Part[], key: string): unknown[] {
  return parts.flatMap((part) => {
    const own = part.properties && Object.hasOwn(part.properties, key) ? [part.properties[key]] : []
    const patterns = Object.entries(part.patternProperties ?? {})
    const declared = [...own, ...patterns.flatMap(([pattern, each]) => (fitsPattern(key, pattern) ? each : []))]
    return declared.length > 0 ? declared : part.additionalProperties
  })
}

/** The schemas of a tuple's first items. Draft 07 has them under `items`. */
export function positionsOf(part: Part): unknown[] | undefined {
  return [part.prefixItems, part.items].find(Array.isArray)
}

/** The schema of the items that have no position of their own. */
function restOf(part: Part): unknown {
  return (Array.isArray(part.items) ? part.additionalItems : part.items) ?? part.unevaluatedItems
}

/** What the parts declare for one item of a list. */
export function partsAtIndex(parts: readonly Part[], index: number): unknown[] {
  return parts.map((part) => positionsOf(part)?.[index] ?? restOf(part))
}

/** All that the parts declare for items, and for keys that they do not name. */
export function partsOfItems(parts: readonly Part[]): unknown[] {
  const all = parts.flatMap((part) => [
    restOf(part),
    part.additionalProperties,
    part.unevaluatedProperties,
    ...Object.values(part.patternProperties ?? {}),
  ])
  return all.filter(Boolean)
}
