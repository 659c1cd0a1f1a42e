import { type ConfigNode, equal, fromPlain, type KeyPath } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import { type Blame, type Picks, tryNext } from './choices.js'
import type { Complaint } from './complaints.js'
import type { Trial } from './search.js'

/** A converted subtree, and what the schema made of it. */
export interface Verdict {
  /** Undefined if `decode` was asked for a key that is missing. */
  readonly input: ConfigNode | undefined
  readonly trial: Trial
  readonly complaints: readonly Complaint[]
  /** The schema's output, if it accepted the input. */
  readonly accepted?: { readonly value: unknown }
  /** What the schema threw. */
  readonly thrown?: { readonly error: unknown }
}

/** Each try runs the schema. Values that do not depend on each other are all tried at once, so few are ever needed. */
const MOST_TRIES = 256

function childAt(value: unknown, path: KeyPath): unknown {
  return path.reduce((parent, key) => (parent as Record<string, unknown> | null | undefined)?.[key], value)
}

/** Where to try another reading: at what the schema refused, or at what a fallback or another variant discarded. */
function blamesOf({ input, trial, complaints, accepted }: Verdict, start: KeyPath): readonly Blame[] {
  if (!accepted) return complaints
  const outputAt = (path: KeyPath): unknown => childAt(accepted.value, path.slice(start.length))
  const replaced = trial.guarded.filter(({ path, fallback }) => {
    const value = fromPlain(outputAt(path))
    return equal(value, fromPlain(fallback)) && !equal(value, input?.get(path.slice(start.length)))
  })
  const dropped = trial.choices.filter(
    ({ path, inUnion }) => inUnion && input?.get(path.slice(start.length)) && outputAt(path) === undefined,
  )
  return [...replaced, ...dropped].map(({ path }) => ({ path, isVague: true, isDoubt: true }))
}

function isBetter(verdict: Verdict, best: Verdict, start: KeyPath): boolean {
  if (verdict.thrown) return false
  if (!best.accepted) {
    // Prefer the later of two refusals: more of its values have the right type, so its messages are more specific.
    return verdict.accepted !== undefined || verdict.complaints.length <= best.complaints.length
  }
  return verdict.accepted !== undefined && blamesOf(verdict, start).length < blamesOf(best, start).length
}

/** Runs other readings until the schema accepts one, or none is left. A schema that throws ends the search. */
export function retry(first: Verdict, start: KeyPath, run: (picks: Picks) => Eventually<Verdict>): Eventually<Verdict> {
  const picks: Picks = new Map()
  const continueAfter = (last: Verdict, best: Verdict, tries: number): Eventually<Verdict> => {
    if (tries >= MOST_TRIES || !tryNext(last.trial.choices, blamesOf(last, start), picks)) return best
    return attempt(
      () => run(picks),
      (verdict) => continueAfter(verdict, isBetter(verdict, best, start) ? verdict : best, tries + 1),
    )
  }
  return continueAfter(first, first, 1)
}
