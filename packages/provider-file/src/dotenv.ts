import { type Provider, type VariableNames, variableName } from '@varve/core'
import { withDotenvx } from './dotenvx/format.js'
import type { DotenvKeyOptions } from './dotenvx/keys.js'
import { dotenvSyntax } from './formats/dotenv/syntax.js'
import { defineFormat, type EditableFormat } from './formats/shared/format.js'
import { type SourceOptions, singleFile } from './source/provider.js'

export type { DotenvFilesOptions } from './cascade/options.js'
export { type DotenvFilesProvider, dotenvFiles } from './cascade/provider.js'

/** Creates a `.env` format with the given options. */
export function dotenvFormat(options: VariableNames & DotenvKeyOptions = {}): EditableFormat {
  return withDotenvx(defineFormat(dotenvSyntax(options)), options)
}

/** The `.env` format, with no prefix, so that every variable is read. */
export const dotenv: EditableFormat = /* @__PURE__ */ dotenvFormat()

/** Reads one `.env` file, synchronously. */
export function dotenvFile(
  path: string | URL,
  options: SourceOptions & VariableNames & DotenvKeyOptions = {},
): Provider {
  return singleFile(path, dotenvFormat(options), options, (key) => variableName(key, options))
}
