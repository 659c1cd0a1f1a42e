import { attempt, type Eventually } from './eventually.js'
import type { Slot } from './slot.js'

/** Builds with the waiting slots if they are valid now, or else without them. The error is that of the last try. */
export function withMostOf<T>(
  waiting: readonly Slot[],
  build: (chosen: readonly Slot[]) => Eventually<T>,
): Eventually<T> {
  if (waiting.length === 0) return build([])
  return attempt(
    () => build(waiting),
    (result) => result,
    () => build([]),
  )
}
