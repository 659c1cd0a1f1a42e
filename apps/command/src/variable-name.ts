import type { ConfigOptions, KeyPath } from '@varve/core'

/** A name that a shell can read. */
export const SHELL_NAME = /^[A-Za-z_]\w*$/
/** A name that a `.env` file can hold. */
export const DOTENV_NAME = /^[A-Za-z_][\w.-]*$/

/**
 * The variable that the highest provider reads a key from. `form` picks out the variables among the providers' names
 * for the key: a flag starts with a dash, and a key of a file or a store is a phrase.
 */
export function variableFor(names: KeyPath, { providers = [] }: ConfigOptions, form: RegExp): string | undefined {
  return providers.flatMap((provider) => provider.spell?.(names) ?? []).findLast((name) => form.test(name))
}
