import { type Provider, type VariableNames, variableName } from '@varve/core'
import type { DotenvFilesOptions } from './cascade/options.js'
import { cascadeProvider, type DotenvFilesProvider } from './cascade/provider.js'
import { withDotenvx } from './dotenvx/editing/format.js'
import type { DotenvKeyOptions } from './dotenvx/keys.js'
import { dotenvSyntax } from './formats/dotenv/syntax.js'
import { defineFormat, type EditableFormat } from './formats/editing/format.js'
import { fileProvider, singleFile } from './full/provider.js'
import type { SourceOptions } from './source/provider.js'

export type { DotenvFilesOptions, DotenvFilesProvider }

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

/**
 * Reads `.env`, `.env.local`, `.env.<mode>` and `.env.<mode>.local` synchronously; later files override earlier ones,
 * and the environment overrides them all.
 */
export function dotenvFiles(options: DotenvFilesOptions = {}): DotenvFilesProvider {
  return cascadeProvider(fileProvider, options)
}
