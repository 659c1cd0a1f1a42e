import { describeKeys, loadConfigSync, type StandardSchema } from '@varve/core'
import { pointedAt } from '@varve/shared'
import { ConfigNode, fromPlain, isPlainObject, type KeyPath, startsWith } from '@varve/tree'
import type { GenerateOptions } from './keys.js'

type Json = Record<string, unknown>

/** Stands for any item of a list and any key of a record. */
const ANY_KEY = '0'

/** Definitions that refer to one another can be reached by more paths than could ever be walked. */
const MOST_VISITS = 100

/** Returns whether a configuration would hide any of a value that stood at a path. */
function wouldBeHidden(value: unknown, path: KeyPath, { secrets, notSecret, delimiter }: GenerateOptions): boolean {
  if (value === undefined || path.includes('__proto__') || (path.length === 0 && !isPlainObject(value))) return false
  const layer = path.length > 0 ? new ConfigNode().set(path, fromPlain(value)) : fromPlain(value)
  const config = loadConfigSync({ secrets, notSecret, delimiter, providers: [{ name: 'default', load: () => layer }] })
  return config.isSecret([])
}

/** A schema, with the path of what it describes. One such as an unused definition has no path. */
type Part = [json: unknown, path: KeyPath | undefined]

/** The schemas directly inside one. */
function partsOf(json: Json, path: KeyPath | undefined, root: Json): Part[] {
  const { $ref, allOf, anyOf, oneOf, then, else: otherwise, ...rest } = json
  const { properties, items, prefixItems, additionalProperties, patternProperties, ...others } = rest
  const inPlace = [pointedAt(root, $ref), allOf, anyOf, oneOf, then, otherwise].flat()
  const ofAnyKey = [items, prefixItems, additionalProperties, Object.values(patternProperties ?? {})].flat()
  return [
    ...inPlace.map((part): Part => [part, path]),
    ...ofAnyKey.map((part): Part => [part, path && [...path, ANY_KEY]]),
    ...Object.entries(properties ?? {}).map(([key, part]): Part => [part, path && [...path, key]]),
    ...Object.values(others)
      .flat()
      .map((part): Part => [part, undefined]),
  ]
}

/** Drops each default and example that is or may hold a secret from `root`, the JSON Schema of `schema`. */
export function dropSecretDefaults(root: Json, schema: StandardSchema, options: GenerateOptions): void {
  const secretKeys = describeKeys({ ...options, schema }).filter((key) => key.secret)
  const visits = { marked: new Map<Json, number>(), withPath: new Map<Json, number>(), other: new Map<Json, number>() }
  // Marks are read here, since core sees none in a part that declares no key, such as an unused definition.
  const holdsMark = new Set<unknown>()

  const visit = ([json, path]: Part, inMarked: boolean, above: readonly unknown[]): void => {
    if (!isPlainObject(json) || above.includes(json)) return
    const isMarked = inMarked || json.writeOnly === true || json.format === 'password'
    const leadsToSecret = path !== undefined && secretKeys.some((key) => startsWith(key.path, path))
    const counts = isMarked ? visits.marked : visits[path ? 'withPath' : 'other']
    const count = (counts.get(json) ?? 0) + 1
    counts.set(json, count)
    if (count > MOST_VISITS && !leadsToSecret) return

    const parts = partsOf(json, path, root)
    for (const part of parts) visit(part, isMarked, [...above, json])
    if (isMarked || parts.some(([part]) => holdsMark.has(part))) holdsMark.add(json)
    const values = [json.default, ...(Array.isArray(json.examples) ? json.examples : [])]
    if (holdsMark.has(json) || leadsToSecret || (path && values.some((value) => wouldBeHidden(value, path, options)))) {
      delete json.default
      delete json.examples
    }
  }
  visit([root, []], false, [])
}
