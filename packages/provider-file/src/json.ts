import type { Provider } from '@varve/core'
import { jsonSyntax } from './formats/json/syntax.js'
import { defineFormat, type EditableFormat } from './formats/shared/format.js'
import { type SourceOptions, singleFile } from './source/provider.js'

/** The JSON format, with comments and trailing commas allowed. */
export const json: EditableFormat = /* @__PURE__ */ defineFormat(jsonSyntax)

/** Reads one JSON file, synchronously. */
export function jsonFile(path: string | URL, options: SourceOptions = {}): Provider {
  return singleFile(path, json, options)
}
