import type { Provider } from '@varve/core'
import { defineFormat, type EditableFormat } from './formats/editing/format.js'
import { tomlSyntax } from './formats/toml/syntax.js'
import { singleFile } from './full/provider.js'
import type { SourceOptions } from './source/provider.js'

/** The TOML 1.0 and 1.1 format, in which dates are read as strings. */
export const toml: EditableFormat = /* @__PURE__ */ defineFormat(tomlSyntax)

/** Reads one TOML file, synchronously. */
export function tomlFile(path: string | URL, options: SourceOptions = {}): Provider {
  return singleFile(path, toml, options)
}
