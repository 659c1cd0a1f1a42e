import { fold } from './match-name.js'

/** The candidate that a word is most likely a typo of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = [...fold(word).slice(0, 99)]
  let least = typed.length / 3 + 1.4
  let best: string | undefined
  for (const candidate of candidates) {
    // Levenshtein distance, one row at a time.
    let row = Array.from({ length: typed.length + 1 }, (_, index) => index)
    for (const letter of fold(candidate)) {
      let left = Number.POSITIVE_INFINITY
      row = row.map((above, index) => {
        const diagonal = (row[index - 1] ?? left) + +(letter !== typed[index - 1])
        left = Math.min(above + 1, left + 1, diagonal)
        return left
      })
    }
    const distance = row.pop() as number
    if (distance < least && distance < typed.length) [least, best] = [distance, candidate]
  }
  return best
}
