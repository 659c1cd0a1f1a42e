import { attempt, type Eventually } from './eventually.js'
import type { Slot } from './slot.js'

/** Each further slot doubles the combinations, and each combination runs the schema. */
const MOST_COMBINED = 6

/** Every combination of the slots, largest first. */
function combinations(slots: readonly Slot[]): Slot[][] {
  let all: Slot[][] = [[]]
  for (const slot of slots) all = all.flatMap((others) => [[...others, slot], others])
  return all.sort((a, b) => b.length - a.length)
}

/**
 * Builds with as many of the waiting slots as are valid together, so that one that stays invalid holds up no other.
 * The last try has none of them, and its error is the one that is thrown.
 */
export function withMostOf<T>(
  waiting: readonly Slot[],
  fitTogether: (chosen: readonly Slot[]) => boolean,
  build: (chosen: readonly Slot[]) => Eventually<T>,
): Eventually<T> {
  const choices: (readonly Slot[])[] = combinations(waiting.slice(-MOST_COMBINED))
  if (waiting.length > MOST_COMBINED) choices.unshift(waiting)
  const tryFrom = (index: number): Eventually<T> => {
    if (index === choices.length - 1) return build([])
    if (!fitTogether(choices[index] as Slot[])) return tryFrom(index + 1)
    return attempt(
      () => build(choices[index] as Slot[]),
      (result) => result,
      () => tryFrom(index + 1),
    )
  }
  return tryFrom(0)
}
