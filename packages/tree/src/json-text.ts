/** Writes a value as JSON, with each bigint as a string of its digits. */
export function toJsonText(value: unknown): string {
  return JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each))
}
