import type { Provider } from '@varve/core'
import { defineFormat, type EditableFormat } from './formats/editing/format.js'
import { jsonSyntax } from './formats/json/syntax.js'
import { singleFile } from './full/provider.js'
import type { SourceOptions } from './source/provider.js'

/** The JSON format, with comments and trailing commas allowed. */
export const json: EditableFormat = /* @__PURE__ */ defineFormat(jsonSyntax)

/** Reads one JSON file, synchronously. */
export function jsonFile(path: string | URL, options: SourceOptions = {}): Provider {
  return singleFile(path, json, options)
}
