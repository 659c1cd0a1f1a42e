import { type ConfigNode, isIndex, isNode, type KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape, isScalar } from '../shape/navigate.js'
import { isWrittenAsVariable } from './name-fit.js'
import { fold, keysLike } from './spelling.js'

/** The keys that a variable's or flag's name matches. */
export interface NameMatch {
  /** Up to eight paths that it matches or, with none, the new path that it creates under the deepest key it matches. */
  readonly paths: readonly KeyPath[]
  /** Whether it matches a declared or existing key. */
  readonly known: boolean
}

/** No source may nest deeper by default, and a recursive schema would otherwise never end the search. */
const DEEPEST_PATH = 100
/** No key is longer, and folding every prefix of a huge name would take quadratic time. */
const LONGEST_KEY = 255
/** Two are enough to make a name ambiguous, and a recursive schema can give it exponentially many. */
const MOST_PATHS = 8
/** Stands between the segments of a name, where no other punctuation could be told from it. */
const SEPARATOR = '\0'
const GAPS = new RegExp(`[-_. ]+|${SEPARATOR}`, 'g')

/** What is declared and what exists at the place that the start of a name has led to. */
interface Position {
  readonly shape?: DetailedShape
  readonly node?: ConfigNode
  /** A key on the way here is new. */
  readonly isNew?: boolean
}

/** One way that the rest of a name leads from a position. */
interface Route {
  readonly path: KeyPath
  /** How many of its keys exist. */
  readonly existing: number
  readonly endsInExisting: boolean
  /** It leads inside a value that is declared as a scalar. */
  readonly isImpossible: boolean
  /** How many new keys are only a part of a segment, though the name goes on to use the separator. */
  readonly cuts: number
}

function isList({ shape, node }: Position): boolean {
  if (node) return node.isArray()
  return shape?.types.includes('array') === true && !shape.types.includes('object')
}

/** How many segments the name of a key can have, whatever the separator. */
function segmentCount(key: string): number {
  return key.split(isWrittenAsVariable(key) ? /_+/ : /\.|__/).length
}

/** The keys at a position that a word can mean. A word of several segments can mean only a key that has separators in it. */
function keysFor(word: string, { shape, node }: Position): string[] {
  if (isIndex(word) && (node?.isArray() || shape?.types.includes('array'))) return [word]
  if (word.length > LONGEST_KEY) return []
  const name = word.replaceAll(SEPARATOR, '.')
  const keys = new Set([...keysLike(shape?.fields, name), ...keysLike(node?.entries, name)])
  return [...keys].filter((key) => name === word || segmentCount(key) >= word.split(SEPARATOR).length)
}

function under({ shape, node, isNew }: Position, key: string): Position {
  // An item that is added to a list is taken to have the keys of the last.
  const child = node?.child(key) ?? (node?.isArray() ? node.child(String((node.entries?.size ?? 0) - 1)) : undefined)
  return { shape: childShape(shape, key), node: child, isNew }
}

function canHoldKeys({ shape, node }: Position): boolean {
  return Boolean(node?.entries || shape?.fields || shape?.items || shape?.positions)
}

/** Returns whether no word can mean a key at a position, or anywhere under it. */
function isVacant({ shape, node }: Position): boolean {
  if (node?.entries?.size || node?.isArray()) return false
  if (!shape) return true
  return !(shape.fields?.size || shape.items || shape.positions || shape.childOf || shape.types.includes('array'))
}

// Shapes and merged trees never change, so each map is looked through once.
const sectionNames = new WeakMap<object, readonly string[]>()

/** The folded names of the keys that can hold keys of their own. */
function sectionsIn(keys: ReadonlyMap<string, DetailedShape | ConfigNode> | undefined): readonly string[] {
  if (!keys) return []
  const known = sectionNames.get(keys)
  if (known) return known
  const names: string[] = []
  keys.forEach((child, key) => {
    if (isNode(child) ? child.entries : canHoldKeys({ shape: child })) names.push(key)
    // Under its key, a lower layer may have a section.
    if (!isNode(child) && child.name !== undefined) names.push(child.name)
  })
  const folded = names.map(fold)
  sectionNames.set(keys, folded)
  return folded
}

/** Returns whether a word can mean only one key of a position, since it does not start with the name of a section. */
function isWhole(word: string, position: Position): boolean {
  const { shape, node } = position
  if (isList(position) || shape?.items || shape?.childOf || shape?.positions) return false
  const letters = fold(word)
  const startsIt = (section: string): boolean => letters.startsWith(section)
  return !sectionsIn(shape?.fields).some(startsIt) && !sectionsIn(node?.entries).some(startsIt)
}

/** The route on which each of the segments is a new key. */
function newRoute(path: KeyPath): Route {
  return { path, existing: 0, endsInExisting: false, isImpossible: false, cuts: 0 }
}

/** A name that ends in a declared key is meant for that key. Otherwise the deepest section that it fits gets it. */
function isBetter(route: Route, best: Route): boolean {
  if (route.isImpossible !== best.isImpossible) return best.isImpossible
  if (route.endsInExisting !== best.endsInExisting) return route.endsInExisting
  if (route.cuts !== best.cuts) return route.cuts < best.cuts
  return route.existing > best.existing
}

function isKnown({ path, existing }: Route): boolean {
  return existing === path.length
}

/** The routes on which every key exists, and the best of the others. */
function worthKeeping(routes: readonly Route[]): Route[] {
  const known = routes.filter(isKnown).slice(0, MOST_PATHS)
  let best: Route | undefined
  for (const route of routes) {
    if (!isKnown(route) && (!best || isBetter(route, best))) best = route
  }
  return best ? [...known, best] : known
}

/** The search for one name. What lies past an offset at a position is worked out once, so the time is in line with the length. */
class Search {
  readonly #name: string
  readonly #isMap: boolean
  readonly #lastSeparator: number
  readonly #known = new Map<number, { readonly from: Position; readonly routes: Route[] }[]>()

  constructor(name: string, isMap: boolean) {
    this.#isMap = isMap
    this.#name = name
    this.#lastSeparator = name.lastIndexOf(SEPARATOR)
  }

  routes(offset: number, from: Position, depth: number): Route[] {
    if (offset > this.#name.length) return [newRoute([])]
    if (isVacant(from)) {
      const segments = this.#name.slice(offset).split(SEPARATOR)
      return depth + segments.length <= DEEPEST_PATH ? [newRoute(segments)] : []
    }
    const earlier = this.#known.get(offset) ?? []
    const same = earlier.find(
      (each) => each.from.shape === from.shape && each.from.node === from.node && each.from.isNew === from.isNew,
    )
    if (same) return same.routes

    const routes = depth < DEEPEST_PATH ? worthKeeping(this.#explore(offset, from, depth)) : []
    this.#known.set(offset, [...earlier, { from, routes }])
    return routes
  }

  /** Where a word that starts at `offset` can end, and where the next one then starts. */
  #wordEnds(offset: number): [end: number, next: number][] {
    const ends = new Map<number, number>()
    const ahead = this.#name.slice(offset, offset + LONGEST_KEY)
    for (const gap of ahead.matchAll(GAPS)) {
      const end = offset + gap.index
      ends.set(end, end + gap[0].length)
    }
    for (const end of [this.#name.indexOf(SEPARATOR, offset), this.#name.length]) if (end >= 0) ends.set(end, end + 1)
    return [...ends]
  }

  #explore(offset: number, from: Position, depth: number): Route[] {
    const routes: Route[] = []
    const follow = (key: string, to: Position, next: number, exists: boolean, isCut: boolean): void => {
      for (const rest of this.routes(next, to, depth + 1)) {
        // `shards_count` is a key of its own, not something inside the list `shards`.
        if (isCut && isList(to) && !isIndex(rest.path[0] as string)) continue
        // A value that is a whole entry of a record leaves no part of its name for a key inside that entry.
        if (isCut && !exists && !rest.endsInExisting && (this.#isMap || to.shape?.takesText)) continue
        routes.push({
          path: [key, ...rest.path],
          existing: rest.existing + (exists ? 1 : 0),
          endsInExisting: rest.path.length > 0 ? rest.endsInExisting : exists,
          isImpossible: rest.isImpossible || (rest.path.length > 0 && isScalar(to.shape)),
          cuts: rest.cuts + (isCut && !exists && next <= this.#lastSeparator ? 1 : 0),
        })
      }
    }

    for (const [end, next] of this.#wordEnds(offset)) {
      const word = this.#name.slice(offset, end)
      const isCut = end < this.#name.length && this.#name[end] !== SEPARATOR
      const keys = keysFor(word, from)
      for (const key of keys) {
        const to = under(from, key)
        // Nor is `port_range` something inside the number `port`.
        if (!isCut || canHoldKeys(to) || (isList(from) && !to.node && !to.shape)) follow(key, to, next, true, isCut)
      }
      const inRecordOfSections = from.shape?.items?.fields !== undefined && !from.isNew
      if (keys.length === 0 && !word.includes(SEPARATOR) && (!isCut || inRecordOfSections)) {
        follow(word, { shape: childShape(from.shape, word), isNew: true }, next, false, isCut)
      }
    }
    return routes
  }
}

/** Matches a name to declared keys and to the keys of `below`; a segment may span levels at any `_` or `-`. */
export function matchNameOf(
  isMap: boolean,
  segments: KeyPath,
  shape: Shape | undefined,
  below?: ConfigNode,
): NameMatch {
  if (segments.length === 0) return { paths: [[]], known: true }
  const root: Position = { shape, node: below }
  if (isVacant(root)) return { paths: [segments], known: false }
  const [word = ''] = segments
  // The commonest case, which the search was measured to make a tenth of a start.
  if (segments.length === 1 && isWhole(word, root)) {
    const paths = keysFor(word, root).map((key) => [key])
    return paths.length > 0 ? { paths: paths.slice(0, MOST_PATHS), known: true } : { paths: [segments], known: false }
  }
  const routes = new Search(segments.join(SEPARATOR), isMap).routes(0, root, 0)
  const known = routes.filter(isKnown)
  if (known.length > 0) return { paths: known.map(({ path }) => path), known: true }
  const [best] = routes
  return { paths: [best?.existing ? best.path : segments], known: false }
}

/** Fits a name to declared keys and to the keys of `below`. Each segment may span levels, at any `_` or `-`. */
export function matchName(segments: KeyPath, shape: Shape | undefined, below?: ConfigNode): NameMatch {
  return matchNameOf(false, segments, shape, below)
}
