import { fail } from '@varve/tree'

/** Refuses an option that a plugin does not have. */
export function checkOptions(options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name))
  if (unknown) fail('invalid_option', `the Varve plugin has no option ${unknown}; expected ${known.join(', ')}`)
}
