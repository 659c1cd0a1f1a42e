import type { ConfigNode, Issue, KeyPath } from '@varve/tree'
import type { DetailedShape } from '../shape/detailed.js'
import type { Pass } from './pass.js'

/** Where a value stands. */
export interface Place {
  readonly path: KeyPath
  /** This value's part of the default of a section above. */
  readonly fallback?: ConfigNode
  /** The value depends on how a section above is read, so the search converts it too. */
  readonly isSearched?: boolean
}

/** Converts the values that have several readings. `search.ts` implements it. */
export interface Search {
  convert(node: ConfigNode, shape: DetailedShape, place: Place): ConfigNode
  /** Converts one of the candidates for a key. A candidate that is undefined leaves the key out. */
  convertOneOf(candidates: Candidates, shape: DetailedShape | undefined, place: Place): ConfigNode | undefined
  /** How many values it may have to convert again once the schema has run. */
  undecidedCount(): number
}

export type Candidates = readonly (ConfigNode | undefined)[]

/** The state of one conversion of a tree. */
export interface Conversion extends Pass {
  readonly tree: ConfigNode
  /** Why typed values do not convert. Each is reported only if the schema refuses that value too. */
  readonly misfits: { readonly path: KeyPath; readonly issue: Issue }[]
  readonly search: Search
}
