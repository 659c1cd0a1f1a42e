/** Returns whether a value is a boolean, or is the text `true` or `false`, since `.env` files have no other booleans. */
export function isSwitch(value: unknown): boolean {
  return typeof value === 'boolean' || (typeof value === 'string' && /^(true|false)$/i.test(value))
}

/** Returns whether a value would give nothing away, even if it stood for a secret. */
export function tellsNothing(value: unknown): boolean {
  return value === '' || value === null || value === undefined || isSwitch(value)
}
