import { describeKeys, jsonSchemaOf, type StandardSchema } from '@varve/core'
import { pointedAt } from '@varve/shared'
import { isPlainObject, startsWith } from '@varve/tree'
import { type GenerateOptions, undescribable } from './keys.js'
import { dropDeclaredSecrets, dropUndeclaredSecrets } from './secret-defaults.js'

/**
 * Returns a JSON Schema for editors, without secret defaults and with no key of a section required, since one file is
 * only one layer.
 */
export function editorSchema(schema: StandardSchema, options: GenerateOptions = {}): Record<string, unknown> {
  const root = structuredClone(jsonSchemaOf(schema) ?? undescribable())
  const secrets = describeKeys({ ...options, schema }).filter((key) => key.secret)
  const loosen = (json: unknown, path: readonly string[], above: readonly unknown[]): void => {
    if (!isPlainObject(json) || above.includes(json)) return
    const trail = [...above, json]
    delete json.required
    if (secrets.some((key) => startsWith(key.path, path))) {
      delete json.default
      delete json.examples
    }
    loosen(pointedAt(root, json.$ref), path, trail)
    for (const part of [json.allOf, json.anyOf].flat()) loosen(part, path, trail)
    const properties = (json.properties ?? {}) as Record<string, { 'x-name'?: string }>
    for (const [key, child] of Object.entries(properties)) {
      loosen(child, [...path, key], trail)
      if (child['x-name'] && child['x-name'] !== '__proto__') properties[child['x-name']] ??= child
    }
  }
  loosen(root, [], [])
  dropDeclaredSecrets(root)
  dropUndeclaredSecrets(root, options)
  return { $schema: 'https://json-schema.org/draft/2020-12/schema', ...root }
}
