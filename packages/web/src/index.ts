import type { Defined, PublicValues } from './public-values.js'

export type { PublicValues }

/** Returns the public values, frozen, in the browser or on the server. Pass the type of the definition. */
export function publicValues<Definition extends Defined>(): PublicValues<Definition> {
  // A plugin replaces this module with one that has the values of the build.
  const values = (globalThis as { __VARVE_PUBLIC__?: PublicValues<Definition> }).__VARVE_PUBLIC__
  if (!values) throw new Error('No public values: add the Varve plugin, load its script first, or call publicScript')
  return values
}
