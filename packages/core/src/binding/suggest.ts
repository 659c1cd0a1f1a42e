import { fold } from './spelling.js'

/** No key is longer, and the comparison takes time in line with both lengths. */
const LONGEST_WORD = 99
/** A typo has about one slip in this many letters, and a short word may have one besides. */
const LETTERS_PER_SLIP = 3
const SPARE_SLIPS = 1.4

/** How many letters must be added, removed, replaced, or swapped with a neighbour. */
function distance(typed: readonly string[], candidate: readonly string[]): number {
  const rows = [Array.from({ length: typed.length + 1 }, (_, index) => index)]
  const at = (row: number, column: number): number => rows[row]?.[column] ?? Number.POSITIVE_INFINITY
  for (const [row, letter] of candidate.entries()) {
    const current = [row + 1]
    rows.push(current)
    for (const [column, typedLetter] of typed.entries()) {
      const replaced = at(row, column) + (letter === typedLetter ? 0 : 1)
      const addedOrRemoved = Math.min(at(row, column + 1), at(row + 1, column)) + 1
      const isSwap = letter === typed[column - 1] && candidate[row - 1] === typedLetter
      current.push(Math.min(replaced, addedOrRemoved, isSwap ? at(row - 1, column - 1) + 1 : replaced))
    }
  }
  return at(candidate.length, typed.length)
}

/** Returns the candidate that a word is most likely a typo of, or undefined if none is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = [...fold(word).slice(0, LONGEST_WORD)]
  // A word in which every letter differs is no typo.
  let limit = Math.min(typed.length / LETTERS_PER_SLIP + SPARE_SLIPS, typed.length)
  let best: string | undefined
  for (const candidate of candidates) {
    const slips = distance(typed, [...fold(candidate)])
    if (slips >= limit) continue
    limit = slips
    best = candidate
  }
  return best
}

/** Returns whether two names differ by at most one slip, apart from case and punctuation. */
export function isWithinOneSlip(typed: string, meant: string): boolean {
  const [a, b] = [fold(typed), fold(meant)]
  return Math.abs(a.length - b.length) <= 1 && distance([...a], [...b]) <= 1
}
