import type { Provider } from '@varve/core'
import { defineFormat, type EditableFormat } from './formats/editing/format.js'
import type { HclOptions } from './formats/hcl/read.js'
import { hclSyntax } from './formats/hcl/syntax.js'
import { withExpressionsAsText } from './formats/hcl/templates.js'
import { singleFile } from './full/provider.js'
import type { SourceOptions } from './source/provider.js'

export type { HclOptions }

/** Creates an HCL format with the given options. */
export function hclFormat(options: HclOptions = {}): EditableFormat {
  return defineFormat(options.expressions === 'text' ? withExpressionsAsText(hclSyntax) : hclSyntax)
}

/** The HCL format, limited to data: attributes, blocks, lists, objects and heredocs. */
export const hcl: EditableFormat = /* @__PURE__ */ hclFormat()

/** Reads one HCL file, synchronously. */
export function hclFile(path: string | URL, options: SourceOptions & HclOptions = {}): Provider {
  return singleFile(path, hclFormat(options), options)
}
