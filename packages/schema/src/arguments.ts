import { fail } from '@varve/tree'

/** The compiler catches these mistakes, but JavaScript would lose a bound or a list of choices in silence. */
export function checkArgument(isValid: boolean, method: string, expected: string): void {
  if (!isValid) fail('invalid_schema', `${method}() expected ${expected}`)
}

export function checkSummary(summary: unknown): void {
  if (typeof (summary ?? '') !== 'string')
    fail('invalid_schema', "a parameter's first argument is its summary, as text")
}

export function checkBounds(bounds: unknown, method: string): void {
  const expected = 'bounds such as { min: 1, max: 9 } after its summary'
  checkArgument(typeof bounds === 'object' && bounds !== null, method, expected)
  const { min = -Infinity, max = Infinity, ...others } = bounds as Record<string, unknown>
  checkArgument(
    Object.keys(others).length === 0 && typeof min === 'number' && typeof max === 'number',
    method,
    expected,
  )
  checkArgument((min as number) <= (max as number), method, 'a min that is not above its max')
}

/** Refuses options that a function does not take, such as `{ sensitive: true }`, which would otherwise be lost. */
export function checkNoOptions(extra: readonly unknown[], method: string): void {
  // As a callback of `map`, a function is also given an index and a list.
  const hasOptions = extra.some((each) => typeof each === 'object' && each !== null && !Array.isArray(each))
  checkArgument(!hasOptions, method, 'no further options; use methods such as default() and sensitive()')
}
