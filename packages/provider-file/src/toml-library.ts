// A built file of its own, which Node does not read for `varve` until TOML is used.
import stringify from '@iarna/toml/stringify.js'
import { ParseError, parseTOML } from 'toml-eslint-parser'

interface TomlLibrary {
  readonly parseTOML: typeof parseTOML
  readonly ParseError: typeof ParseError
  stringify(values: unknown): string
}

/** The one way to the TOML libraries. Call it only inside functions. */
export function tomlLibrary(): TomlLibrary {
  return { parseTOML, ParseError, stringify }
}
