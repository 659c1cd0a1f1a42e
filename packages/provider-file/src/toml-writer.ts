// A built file of its own, so that a program that only reads TOML does not carry it.
import stringify from '@iarna/toml/stringify.js'

/** The one way to the library that writes TOML. Call it only inside functions. */
export function tomlWriter(): { stringify(values: unknown): string } {
  return { stringify }
}
