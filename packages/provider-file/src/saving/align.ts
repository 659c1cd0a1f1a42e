/** Memory grows with the square of this. */
const MOST_DIFFERENCES = 3000

/** The indices of the items that the other list has too. No other item can be matched. */
function shared(items: readonly string[], others: readonly string[]): number[] {
  const known = new Set(others)
  return [...items.keys()].filter((index) => known.has(items[index] as string))
}

/**
 * Maps the index of each item of `after` that was kept to its index in `before`, by Myers' algorithm. Undefined if the
 * lists differ too much.
 */
export function align(before: readonly string[], after: readonly string[]): Map<number, number> | undefined {
  const left = shared(before, after)
  const right = shared(after, before)
  const matches = (x: number, y: number): boolean =>
    x < left.length && y < right.length && before[left[x] as number] === after[right[y] as number]

  /** `reach[differences][deletions]` is how far into `left` a path with that many of each gets. */
  const reach: Int32Array[] = []
  const lastStep = (differences: number, deletions: number): { x: number; deleted: boolean } => {
    const byInsertion = reach[differences - 1]?.[deletions] ?? -1
    const byDeletion = (reach[differences - 1]?.[deletions - 1] ?? -2) + 1
    return { x: Math.max(0, byInsertion, byDeletion), deleted: byDeletion > byInsertion }
  }
  const traceBack = (allDifferences: number, allDeletions: number): Map<number, number> => {
    const kept = new Map<number, number>()
    let deletions = allDeletions
    for (let differences = allDifferences; differences >= 0; differences--) {
      const step = lastStep(differences, deletions)
      const end = reach[differences]?.[deletions] as number
      for (let x = step.x; x < end; x++) kept.set(right[x + differences - 2 * deletions] as number, left[x] as number)
      if (step.deleted) deletions--
    }
    return kept
  }

  for (let differences = 0; differences <= MOST_DIFFERENCES; differences++) {
    const row = new Int32Array(differences + 1)
    reach.push(row)
    for (let deletions = 0; deletions <= differences; deletions++) {
      const shift = differences - 2 * deletions
      let { x } = lastStep(differences, deletions)
      while (matches(x, x + shift)) x++
      row[deletions] = x
      if (x >= left.length && x + shift >= right.length) return traceBack(differences, deletions)
    }
  }
  return undefined
}
