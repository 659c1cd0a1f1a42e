import { declarationsIn } from './reports.js'
import type { Successor } from './successors.js'

/** The released lines that a report has lost, and the successors that stand for no lost line. */
export function compareReports(released: string, current: string, successors: readonly Successor[]) {
  const remaining = declarationsIn(current)
  const unused = new Set(successors)
  const lost: string[] = []

  // Each line is taken once, so that a line which a declaration held twice must still be there twice.
  function take(declaration: string, line: string): boolean {
    const lines = remaining.get(declaration) ?? []
    const index = lines.indexOf(line)
    if (index === -1) return false
    lines.splice(index, 1)
    return true
  }

  for (const [declaration, lines] of declarationsIn(released)) {
    for (const line of lines) {
      if (take(declaration, line)) continue
      const entry = [...unused].find((each) => each.declaration === declaration && each.released === line)
      if (entry && take(entry.movedTo ?? declaration, entry.successor)) unused.delete(entry)
      else lost.push(`${declaration}: ${line}`)
    }
  }
  return { lost, unused: [...unused] }
}
