import type { Provider } from '@varve/core'
import { hclSyntax } from './formats/hcl/syntax.js'
import { defineFormat, type EditableFormat } from './formats/shared/format.js'
import { type SourceOptions, singleFile } from './source/provider.js'

/** The data in HCL: attributes, blocks, lists, objects and heredocs. */
export const hcl: EditableFormat = /* @__PURE__ */ defineFormat(hclSyntax)

/** Reads one HCL file, synchronously. */
export function hclFile(path: string | URL, options: SourceOptions = {}): Provider {
  return singleFile(path, hcl, options)
}
