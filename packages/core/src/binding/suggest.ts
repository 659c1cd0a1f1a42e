import { fold } from './spelling.js'

/** No key is longer, and the comparison takes time in line with both lengths. */
const LONGEST_WORD = 99

/** The Levenshtein distance: how many letters must be added, removed or replaced. */
function distance(typed: readonly string[], candidate: string): number {
  let previous = Array.from({ length: typed.length + 1 }, (_, index) => index)
  for (const letter of candidate) {
    const row = [(previous[0] as number) + 1]
    for (const [index, typedLetter] of typed.entries()) {
      const replaced = (previous[index] as number) + (letter === typedLetter ? 0 : 1)
      const added = (previous[index + 1] as number) + 1
      const removed = (row[index] as number) + 1
      row.push(Math.min(replaced, added, removed))
    }
    previous = row
  }
  return previous[typed.length] as number
}

/** The candidate that a word is most likely a typo of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = [...fold(word).slice(0, LONGEST_WORD)]
  // About one slip in three letters is a typo, but never the whole word.
  let limit = Math.min(typed.length / 3 + 1.4, typed.length)
  let best: string | undefined
  for (const candidate of candidates) {
    const slips = distance(typed, fold(candidate))
    if (slips >= limit) continue
    limit = slips
    best = candidate
  }
  return best
}
