import { type KeyPath, startsWith } from '@varve/tree'

/** A place where a value has several readings, and the one that is being tried. */
export interface Choice {
  /** Its path and the choices above it, so that changing one of those resets this one. */
  readonly id: string
  readonly path: KeyPath
  readonly picked: number
  readonly count: number
  /** The schema is being left to read text. */
  readonly isRaw: boolean
  /** No source has this key. The choice is whether to fill it in. */
  readonly isFiller: boolean
  /** It lies in a union, which could pass it over by taking another variant. */
  readonly inUnion: boolean
}

/** Which reading to try at each choice, by its id. With none, it is the first. */
export type Picks = Map<string, number>

/** A place where the schema did not get what it wanted. */
export interface Blame {
  readonly path: KeyPath
  /** The schema did not say which value inside this one it refused. */
  readonly isVague?: boolean
  /** A refinement refused a value of the right type. */
  readonly isRefinement?: boolean
  /** The schema accepted the input, but seems to have thrown this value away. */
  readonly isDoubt?: boolean
}

function isSuspect(choice: Choice, { path, isVague, isRefinement, isDoubt }: Blame): boolean {
  // A preprocessor that got a converted value could turn it into anything, and so get round the refinement.
  if (choice.isRaw && isRefinement) return false
  // A section's refinement may object to a key that was only filled in.
  if (choice.isFiller && isRefinement && startsWith(path, choice.path.slice(0, -1))) return true
  if (startsWith(choice.path, path)) return isVague === true || choice.path.length === path.length
  return !isDoubt && startsWith(path, choice.path)
}

/**
 * Moves on to the next readings for each blamed place, counting through its suspects like the digits of a number, so
 * that the fewest readings change. `choices` has inner values before the outer. Returns whether there was any to move to.
 */
export function tryNext(choices: readonly Choice[], blames: readonly Blame[], picks: Picks): boolean {
  const moved = new Set<Choice>()
  const isInsideVague = (blame: Blame): boolean =>
    blames.some((other) => other.isVague && other.path.length < blame.path.length && startsWith(blame.path, other.path))

  for (const blame of blames) {
    const suspects = choices.filter((choice) => isSuspect(choice, blame))
    const next = suspects.findIndex(({ picked, count }) => picked + 1 < count)
    const choice = suspects[next]
    if (!choice || moved.has(choice) || isInsideVague(blame)) continue
    for (const lesser of suspects.slice(0, next)) if (!moved.has(lesser)) picks.delete(lesser.id)
    picks.set(choice.id, choice.picked + 1)
    moved.add(choice)
  }
  return moved.size > 0
}
