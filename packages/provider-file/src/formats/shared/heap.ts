const MIB = 2 ** 20

/** Any heap has this much to spare, so an ordinary file never pays for loading `node:v8`. */
export const ALWAYS_AFFORDABLE = 16 * MIB

/** The smallest heap that Node picks by itself on a machine with plenty of memory. */
const LARGE_HEAP = 2000 * MIB
/** What Node, Varve and a parser take before any file is read. */
const IN_USE = 12 * MIB
/** The rest is left to the program and the garbage collector. */
const SHARE = 0.85
/** Estimates are up to twice too high. On a large heap, a file that may well fit gets the benefit of the doubt. */
const LARGE_HEAP_SHARE = 2

/** How many bytes, by our estimates, loading one file may take. */
export function heapBudget(): number {
  const v8 = globalThis.process?.getBuiltinModule?.('node:v8')
  if (!v8) return Infinity
  const limit = v8.getHeapStatistics().heap_size_limit
  // The limit includes the young generation, which cannot keep a tree. It grew with Node 23.
  const young = (Number.parseInt(process.versions.node, 10) < 23 ? 48 : 192) * MIB
  const old = Math.max(limit - young, limit / 4)
  return old < LARGE_HEAP ? (old - IN_USE) * SHARE : old * LARGE_HEAP_SHARE
}

/** How often a character occurs in a text. */
export function countOf(text: string, character: string): number {
  let count = 0
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++
  return count
}
