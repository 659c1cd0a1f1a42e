import { loadConfigSync } from '@varve/core'
import { pointedAt } from '@varve/shared'
import { ConfigNode, fromPlain, isPlainObject, type KeyPath, toJsonText } from '@varve/tree'
import type { GenerateOptions } from './keys.js'

type Json = Record<string, unknown>

/** Stands for any item of a list and any key of a record. */
const ANY_KEY = '0'

/** Definitions that refer to one another can be reached by more paths than could ever be walked. */
const MOST_VISITS = 100

/** Returns whether a configuration would hide any of a value that stood at a path. */
function wouldBeHidden(value: unknown, path: KeyPath, { secrets, notSecret, delimiter }: GenerateOptions): boolean {
  if (value === undefined || (path.length === 0 && !isPlainObject(value))) return false
  const layer = path.length > 0 ? new ConfigNode().set(path, fromPlain(value)) : fromPlain(value)
  const config = loadConfigSync({ secrets, notSecret, delimiter, providers: [{ name: 'default', load: () => layer }] })
  return JSON.stringify(config) !== JSON.stringify(JSON.parse(toJsonText(config.values)))
}

/** The schemas directly inside one, each with the keys that lead to what it describes. */
function partsOf(json: Json, root: Json): [keys: KeyPath, part: unknown][] {
  const inPlace = [pointedAt(root, json.$ref), json.allOf, json.anyOf, json.oneOf, json.then, json.else].flat()
  const ofAnyKey = [
    json.items,
    json.prefixItems,
    json.additionalProperties,
    Object.values(json.patternProperties ?? {}),
  ]
  return [
    ...inPlace.map((part): [KeyPath, unknown] => [[], part]),
    ...ofAnyKey.flat().map((part): [KeyPath, unknown] => [[ANY_KEY], part]),
    ...Object.entries(json.properties ?? {}).map(([key, part]): [KeyPath, unknown] => [[key], part]),
  ]
}

/** Drops the defaults and examples that are secret by a name, a form or the option `secrets`, also in lists and records. */
export function dropUndeclaredSecrets(root: Json, options: GenerateOptions): void {
  const visits = new Map<Json, number>()
  const visit = (json: unknown, path: KeyPath, above: readonly unknown[]): void => {
    if (!isPlainObject(json) || above.includes(json) || path.includes('__proto__')) return
    const count = (visits.get(json) ?? 0) + 1
    visits.set(json, count)
    if (count > MOST_VISITS) return
    const values = [json.default, ...(Array.isArray(json.examples) ? json.examples : [])]
    if (values.some((value) => wouldBeHidden(value, path, options))) {
      delete json.default
      delete json.examples
    }
    for (const [keys, part] of partsOf(json, root)) visit(part, [...path, ...keys], [...above, json])
  }
  visit(root, [], [])
}

/** Drops those of what the schema itself marks as secret. Returns whether `json` is, or holds, such a part. */
export function dropDeclaredSecrets(json: unknown, inSecret = false): boolean {
  if (Array.isArray(json)) return json.map((part) => dropDeclaredSecrets(part, inSecret)).includes(true)
  if (!isPlainObject(json)) return false
  const isSecret = inSecret || json.writeOnly === true || json.format === 'password'
  const inParts = Object.entries(json).flatMap(([keyword, part]) =>
    keyword === 'properties' && isPlainObject(part)
      ? Object.values(part).map((field) => dropDeclaredSecrets(field, isSecret))
      : dropDeclaredSecrets(part, isSecret),
  )
  if (!isSecret && !inParts.includes(true)) return false
  delete json.default
  delete json.examples
  return true
}
