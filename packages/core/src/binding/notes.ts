import { isSamePath } from '@varve/shared'
import type { ConfigNode, Issue, KeyPath } from '@varve/tree'
import type { Note } from '../kernel/layer.js'
import type { Stratum } from '../kernel/snapshot.js'

function applies({ path, taken }: Note, strata: readonly Stratum[]): boolean {
  const winner: ConfigNode | undefined = strata.at(-1)?.merged.get(path)
  if (!taken) return !winner || winner === strata[0]?.own.get(path)
  return winner?.from === taken.from && winner.start === taken.start
}

/** The warnings that binding noted, as far as they still matter after the merge. */
export function notedWarnings(strata: readonly Stratum[]): Issue[] {
  const notes = strata.flatMap((stratum) => stratum.notes)
  return notes.flatMap((note) => (note.warning && applies(note, strata) ? note.warning : []))
}

/** Why a missing key was not set, if a source had a value for it. */
export function whyMissing(path: KeyPath, strata: readonly Stratum[]): string | undefined {
  const notes = strata.flatMap((stratum) => stratum.notes)
  return notes.findLast((note) => note.whyMissing && isSamePath(note.path, path))?.whyMissing
}
