// A built file of its own, which Node does not read for `varve` until TOML is used.
import { ParseError, parseTOML } from 'toml-eslint-parser'

interface TomlLibrary {
  readonly parseTOML: typeof parseTOML
  readonly ParseError: typeof ParseError
}

/** The one way to the TOML parser. Call it only inside functions. */
export function tomlLibrary(): TomlLibrary {
  return { parseTOML, ParseError }
}
