import type { ConfigNode, Hints, Issue, KeyPath, Limits, MergeOptions } from '@varve/tree'
import type { Shape } from './shape.js'

/** The options that loading and merging follow. The steps may keep more in theirs. */
export interface KernelRules extends MergeOptions {
  /** The keys that sources may name. */
  readonly bindable: Shape
  readonly limits: Limits
  readonly delimiter: string
  readonly strict: boolean
  /** Whether any list is appended to a lower one, rather than replacing it. */
  readonly appends?: boolean
  secret(path: KeyPath, value?: unknown): boolean
}

/** Variables or flags that follow each other in one section: the path of that section, and a map of them alone. */
export type NameGroup = readonly [above: KeyPath, group: ConfigNode]

/** What a source has said about matching one name. */
export type Naming = Pick<Hints, 'name' | 'otherNames' | 'ifUnknown' | 'whenBound'>

/** Fills in values that depend on the merged tree. */
export type Finish = (merged: ConfigNode, rules: never) => ConfigNode

/** A private copy of one layer, which nothing changes afterwards. */
export interface BoundLayer {
  /** The keys, in their declared spelling. */
  readonly tree: ConfigNode
  /** Variables and flags, whose keys depend on the layers below. */
  readonly names: readonly NameGroup[]
  /** How to match those of the names that need more than their path. */
  readonly naming: ReadonlyMap<ConfigNode, Naming>
  /** Each fills in the values that it has left until after the merge. */
  readonly finishers: ReadonlySet<Finish>
  /** Leaves with the same offset are copies of one another, as YAML aliases are. */
  readonly hasCopies: boolean
  /** Some of its values are variables, or refer to them. */
  readonly hasVariables: boolean
  /** Some of those were looked up by name, unlike the entries of a file, and so may be at other keys too. */
  readonly readsVariables: boolean
  /** The declarations that it was bound to. */
  readonly shape: Shape
}

/** Something that binding noticed about a key, which matters or not by what the other layers have there. */
export interface Note {
  readonly path: KeyPath
  /** The value that was taken. The warning is given only if it wins; with none, only if no provider sets the key. */
  readonly taken?: ConfigNode
  readonly warning?: Issue
  /** What to add to the error, if the key is missing. */
  readonly whyMissing?: string
}

/** Copies a layer as soon as it is loaded, unless its provider has handed it over. */
export type BindKeys<R> = (root: ConfigNode, provider: string, rules: R, isHandedOver?: boolean) => BoundLayer
