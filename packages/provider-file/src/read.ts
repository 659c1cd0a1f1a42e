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

function readingFile(path: string | URL, syntax: ReadingSyntax, options: SourceOptions): Provider {
  return oneFileProvider(readingProvider, locate(path), readingFormat(syntax), options)
}

/** Reads one JSON file, synchronously, and cannot watch or save it. */
export function jsonFile(path: string | URL, options: SourceOptions = {}): Provider {
  return readingFile(path, jsonReading, options)
}

/** Reads one YAML file, synchronously, and cannot watch or save it. */
export function yamlFile(path: string | URL, options: SourceOptions & YamlOptions = {}): Provider {
  return readingFile(path, yamlReading(options), options)
}

/** Reads one TOML file, synchronously, and cannot watch or save it. */
export function tomlFile(path: string | URL, options: SourceOptions = {}): Provider {
  return readingFile(path, tomlReading, options)
}

/** Reads one secret from each file in a folder, as Docker and Kubernetes mount them, and cannot watch them. */
export function secretsDir(path: string | URL, options: SourceOptions = {}): Provider {
  return readingProvider(secretsPlan(path, options), options)
}

/**
 * Reads `.env`, `.env.local`, `.env.<mode>` and `.env.<mode>.local` synchronously, and cannot watch them; later files
 * override earlier ones, and the environment overrides them all.
 */
export function dotenvFiles(options: DotenvFilesOptions = {}): DotenvFilesProvider {
  return cascadeProvider(readingProvider, options)
}
