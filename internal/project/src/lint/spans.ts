import type { ConfigNode, Position } from '@varve/tree'

/** The cache is emptied once it has this many texts. */
const MOST_TEXTS = 16
const known = new Map<string, readonly number[]>()

/** The offset of each line of a text. */
export function lineStartsIn(text: string): readonly number[] {
  let starts = known.get(text)
  if (!starts) {
    starts = [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), (match) => match.index + match[0].length)]
    if (known.size >= MOST_TEXTS) known.clear()
    known.set(text, starts)
  }
  return starts
}

/** The lines from `first` to `last`, which count from 1. */
export function linesIn(text: string, first: number, last = first): string {
  const starts = lineStartsIn(text)
  return first < 1 ? '' : text.slice(starts[first - 1] ?? text.length, starts[last])
}

/** Gives the offsets of a node in its text. Its own `start` and `end` do not count carriage returns. */
export function spansIn(text: string): (node: Pick<ConfigNode, 'range'>) => [start: number, end: number] {
  const lineStarts = lineStartsIn(text)
  const offsetOf = ({ line, column }: Position): number => (lineStarts[line - 1] ?? text.length) + column - 1
  return ({ range }) => (range ? [offsetOf(range.start), offsetOf(range.end)] : [0, 0])
}
