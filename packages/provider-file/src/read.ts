// The sources that only read. Nothing that this file imports watches, edits or saves.
import type { Provider } from '@varve/core'
import type { DotenvFilesOptions } from './cascade/options.js'
import { cascadeProvider, type DotenvFilesProvider } from './cascade/provider.js'
import { secretsPlan } from './folder/secrets.js'
import { jsonReading } from './formats/json/read.js'
import { type ReadingSyntax, readingFormat } from './formats/shared/reader.js'
import { tomlReading } from './formats/toml/read.js'
import { type YamlOptions, yamlReading } from './formats/yaml/read.js'
import { locate } from './source/location.js'
import { oneFileProvider } from './source/one-file.js'
import { readingProvider, type SourceOptions } from './source/provider.js'

export type { DotenvFilesOptions, SourceOptions, YamlOptions }

/** The sources of the same names that can also watch and save. */
interface FullSources {
  readonly jsonFile: typeof jsonFile
  readonly yamlFile: typeof yamlFile
  readonly tomlFile: typeof tomlFile
  readonly secretsDir: typeof secretsDir
  readonly dotenvFiles: typeof dotenvFiles
}

/** The `varve` command puts them here before it runs a definition, so that it can watch and save that one's files. */
function fullSources(): FullSources | undefined {
  return (globalThis as Record<symbol, FullSources | undefined>)[Symbol.for('varve.fullSources')]
}

function readingFile(path: string | URL, syntax: ReadingSyntax, options: SourceOptions): Provider {
  return oneFileProvider(readingProvider, locate(path), readingFormat(syntax), options)
}

/** Reads one JSON file, synchronously, and cannot watch or save it. */
export function jsonFile(path: string | URL, options: SourceOptions = {}): Provider {
  return fullSources()?.jsonFile(path, options) ?? readingFile(path, jsonReading, options)
}

/** Reads one YAML file, synchronously, and cannot watch or save it. */
export function yamlFile(path: string | URL, options: SourceOptions & YamlOptions = {}): Provider {
  return fullSources()?.yamlFile(path, options) ?? readingFile(path, yamlReading(options), options)
}

/** Reads one TOML file, synchronously, and cannot watch or save it. */
export function tomlFile(path: string | URL, options: SourceOptions = {}): Provider {
  return fullSources()?.tomlFile(path, options) ?? readingFile(path, tomlReading, options)
}

/** Reads one secret from each file in a folder, as Docker and Kubernetes mount them, and cannot watch them. */
export function secretsDir(path: string | URL, options: SourceOptions = {}): Provider {
  return fullSources()?.secretsDir(path, options) ?? readingProvider(secretsPlan(path, options), options)
}

/**
 * Reads `.env`, `.env.local`, `.env.<mode>` and `.env.<mode>.local` synchronously, and cannot watch them; later files
 * override earlier ones, and the environment overrides them all.
 */
export function dotenvFiles(options: DotenvFilesOptions = {}): DotenvFilesProvider {
  return fullSources()?.dotenvFiles(options) ?? cascadeProvider(readingProvider, options)
}
