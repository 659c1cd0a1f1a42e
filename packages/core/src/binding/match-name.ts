import { type ConfigNode, isIndex, type KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { childShape } from '../shape/navigate.js'
import { keysLike } from './spelling.js'

/** Where a variable's or flag's name leads. */
export interface NameMatch {
  /** Every path that the name fits. If it fits none, the one path that it creates, under the deepest key that it does fit. */
  readonly paths: readonly KeyPath[]
  readonly known: boolean
}

/** No source may nest deeper by default, and a recursive schema would otherwise never end the search. */
const DEEPEST_PATH = 100
/** No key is longer, and folding every prefix of a huge name would take quadratic time. */
const LONGEST_KEY = 255

/** A place that the start of a name has led to. */
interface Position {
  readonly path: KeyPath
  /** How many keys of the path exist. The others are new. */
  readonly existing: number
  readonly shape?: Shape
  readonly node?: ConfigNode
}

/** The keys at a position that a word can mean. */
function keysFor(word: string, { shape, node }: Position): Set<string> {
  const isList = node?.isArray() || shape?.types.includes('array')
  if (isList && isIndex(word)) return new Set([word])
  return new Set([...keysLike(shape?.fields, word), ...keysLike(node?.entries, word)])
}

/** The positions that one word leads to. `isCut` says that the word is only the start of a segment. */
function advance(from: Position, word: string, isCut: boolean): Position[] {
  const keys = keysFor(word, from)
  if (keys.size === 0) {
    const inRecordOfSections = from.shape?.items?.fields !== undefined && from.existing === from.path.length
    if (isCut && !inRecordOfSections) return []
    return [{ path: [...from.path, word], existing: from.existing, shape: childShape(from.shape, word) }]
  }
  const positions = [...keys].map((key) => ({
    path: [...from.path, key],
    existing: from.existing + 1,
    shape: childShape(from.shape, key),
    node: from.node?.child(key),
  }))
  // `port_range` is a key of its own, not something inside the number `port`.
  return positions.filter(({ shape, node }) => !isCut || node?.entries || shape?.fields || shape?.items)
}

/** Adds to `ends` every position that the segments lead to. */
function search(from: Position, segments: KeyPath, ends: Position[]): void {
  const [segment, ...later] = segments
  if (segment === undefined) {
    ends.push(from)
    return
  }
  if (from.path.length >= DEEPEST_PATH) return
  for (const { index, 0: gap } of segment.matchAll(/[-_. ]+/g)) {
    if (index > LONGEST_KEY) break
    const rest = [segment.slice(index + gap.length), ...later]
    for (const next of advance(from, segment.slice(0, index), true)) search(next, rest, ends)
  }
  for (const next of advance(from, segment, false)) search(next, later, ends)
}

/** Fits a name to declared keys and to the keys of `below`. Each segment may span levels, at any `_` or `-`. */
export function matchName(segments: KeyPath, shape: Shape | undefined, below?: ConfigNode): NameMatch {
  const ends: Position[] = []
  search({ path: [], existing: 0, shape, node: below }, segments, ends)

  const known = ends.filter(({ path, existing }) => existing === path.length)
  if (known.length > 0) return { paths: known.map(({ path }) => path), known: true }
  let best: Position = { path: segments, existing: 0 }
  for (const end of ends) if (end.existing > best.existing) best = end
  return { paths: [best.path], known: false }
}
