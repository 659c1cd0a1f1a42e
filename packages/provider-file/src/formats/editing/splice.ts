import type { Splice } from './syntax.js'

/** Makes splices, whose offsets count every line end as one character, in the text as it really is. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
  let shift = text.startsWith('\uFEFF') ? 1 : 0
  let nextPair = text.indexOf('\r\n')
  /** Offsets must be asked for in rising order. */
  const realOffset = (offset: number): number => {
    while (nextPair >= 0 && nextPair < offset + shift) {
      shift++
      nextPair = text.indexOf('\r\n', nextPair + 2)
    }
    return offset + shift
  }

  let done = 0
  let realDone = realOffset(0)
  let result = text.slice(0, realDone)
  for (const [start, end, piece] of splices.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
    result += text.slice(realDone, realOffset(Math.max(done, start))) + piece.replaceAll('\n', lineEnd)
    done = Math.max(done, end)
    realDone = realOffset(done)
  }
  return result + text.slice(realDone)
}

/** Returns whether two splices overlap, or add text at one place so that their order could matter. */
export function collide(text: string, a: Splice, b: Splice): boolean {
  if (a[0] < b[1] && b[0] < a[1]) return true
  const addAtOnePlace = a[0] === a[1] && b[0] === b[1] && a[0] === b[0]
  if (!addAtOnePlace) return false
  // Sections that are added at the end, each after a blank line, can come in any order.
  return !(a[0] === text.length && text.endsWith('\n') && a[2].startsWith('\n') && b[2].startsWith('\n'))
}
