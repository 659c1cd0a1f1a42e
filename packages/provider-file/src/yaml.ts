import type { Provider } from '@varve/core'
import { defineFormat, type EditableFormat } from './formats/shared/format.js'
import type { YamlOptions } from './formats/yaml/read.js'
import { yamlSyntax } from './formats/yaml/syntax.js'
import { type SourceOptions, singleFile } from './source/provider.js'

export type { YamlOptions }

/** The YAML format, with options. */
export function yamlFormat(options: YamlOptions = {}): EditableFormat {
  return defineFormat(yamlSyntax(options))
}

/** YAML 1.2, with anchors and `<<`. */
export const yaml: EditableFormat = /* @__PURE__ */ yamlFormat()

/** Reads one YAML file, synchronously. */
export function yamlFile(path: string | URL, options: SourceOptions & YamlOptions = {}): Provider {
  return singleFile(path, yamlFormat(options), options)
}
