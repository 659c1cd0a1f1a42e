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

  // A line that changed in one release may change again, so a successor can have a successor.
  function takeLineOrSuccessor(declaration: string, line: string): boolean {
    if (take(declaration, line)) return true
    const entry = [...unused].find((each) => each.declaration === declaration && each.released === line)
    if (!entry) return false
    unused.delete(entry)
    const found = takeLineOrSuccessor(entry.movedTo ?? declaration, entry.successor)
    if (!found) unused.add(entry)
    return found
  }

  for (const [declaration, lines] of declarationsIn(released)) {
    for (const line of lines) {
      if (!takeLineOrSuccessor(declaration, line)) lost.push(`${declaration}: ${line}`)
    }
  }
  return { lost, unused: successors.filter((each) => unused.has(each)) }
}
