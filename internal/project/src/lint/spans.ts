import type { ConfigNode, Position } from '@varve/tree'

/** Gives the offsets of a node in its text. Its own `start` and `end` do not count carriage returns. */
export function spansIn(text: string): (node: ConfigNode) => [start: number, end: number] {
  const lineStarts = [0, ...[...text.matchAll(/\r\n|\r|\n/g)].map((match) => match.index + match[0].length)]
  const offsetOf = ({ line, column }: Position): number => (lineStarts[line - 1] ?? text.length) + column - 1
  return ({ range }) => (range ? [offsetOf(range.start), offsetOf(range.end)] : [0, 0])
}
