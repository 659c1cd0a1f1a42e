import type { Provider } from '@varve/core'
import { defineFormat, type EditableFormat } from './formats/editing/format.js'
import { propertiesSyntax } from './formats/properties/syntax.js'
import { singleFile } from './full/provider.js'
import type { SourceOptions } from './source/provider.js'

/** The Java properties format, in which the dots of a key separate its levels. */
export const properties: EditableFormat = /* @__PURE__ */ defineFormat(propertiesSyntax)

/** Reads one Java properties file, synchronously. */
export function propertiesFile(path: string | URL, options: SourceOptions = {}): Provider {
  return singleFile(path, properties, options)
}
