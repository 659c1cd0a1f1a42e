import type { Provider } from '@varve/core'
import { defineFormat, type EditableFormat } from './formats/editing/format.js'
import type { YamlOptions } from './formats/yaml/read.js'
import { yamlSyntax } from './formats/yaml/syntax.js'
import { singleFile } from './full/provider.js'
import type { SourceOptions } from './source/provider.js'

export type { YamlOptions }

/** Creates a YAML format with the given options. */
export function yamlFormat(options: YamlOptions = {}): EditableFormat {
  return defineFormat(yamlSyntax(options))
}

/** The YAML 1.2 format, with anchors and `<<` merge keys. */
export const yaml: EditableFormat = /* @__PURE__ */ yamlFormat()

/** Reads one YAML file, synchronously. */
export function yamlFile(path: string | URL, options: SourceOptions & YamlOptions = {}): Provider {
  return singleFile(path, yamlFormat(options), options)
}
