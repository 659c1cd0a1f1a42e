import { jsonSchemaOf, type StandardSchema } from '@varve/core'
import { pointedAt } from '@varve/shared'
import { isPlainObject } from '@varve/tree'
import { type GenerateOptions, undescribable } from './keys.js'
import { dropSecretDefaults } from './secret-defaults.js'

/**
 * Returns a JSON Schema for editors, without secret defaults and with no key of a section required, since one file is
 * only one layer.
 */
export function editorSchema(schema: StandardSchema, options: GenerateOptions = {}): Record<string, unknown> {
  const root = structuredClone(jsonSchemaOf(schema) ?? undescribable())
  const loosen = (json: unknown, above: readonly unknown[]): void => {
    if (!isPlainObject(json) || above.includes(json)) return
    const trail = [...above, json]
    delete json.required
    loosen(pointedAt(root, json.$ref), trail)
    for (const part of [json.allOf, json.anyOf].flat()) loosen(part, trail)
    const properties = (json.properties ?? {}) as Record<string, { 'x-name'?: string }>
    for (const child of Object.values(properties)) {
      loosen(child, trail)
      if (child['x-name'] && child['x-name'] !== '__proto__') properties[child['x-name']] ??= child
    }
  }
  loosen(root, [])
  dropSecretDefaults(root, schema, options)
  return { $schema: 'https://json-schema.org/draft/2020-12/schema', ...root }
}
