import type { Provider } from '@varve/core'
import { defineFormat, type EditableFormat } from './formats/editing/format.js'
import { json5Syntax } from './formats/json5/syntax.js'
import { singleFile } from './full/provider.js'
import type { SourceOptions } from './source/provider.js'

/** The JSON5 format, which adds unquoted keys, single quotes and JavaScript's number syntax to JSON. */
export const json5: EditableFormat = /* @__PURE__ */ defineFormat(json5Syntax)

/** Reads one JSON5 file, synchronously. */
export function json5File(path: string | URL, options: SourceOptions = {}): Provider {
  return singleFile(path, json5, options)
}
