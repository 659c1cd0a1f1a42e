import type { ConfigNode, KeyPath, Limits, MergeOptions } from '@varve/tree'
import type { Shape } from './shape.js'

/** The options that loading and merging follow. The steps may keep more in theirs. */
export interface KernelRules extends MergeOptions {
  /** The keys that sources may name. */
  readonly bindable: Shape
  readonly limits: Limits
  readonly delimiter: string
  secret(path: KeyPath, value?: unknown): boolean
}

/** Variables or flags that follow each other in one section: the path of that section, and a map of them alone. */
export type NameGroup = readonly [above: KeyPath, group: ConfigNode]

/** Fills in values that depend on the merged tree. */
export type Finish = (merged: ConfigNode, rules: never) => ConfigNode

/** A private copy of one layer, which nothing changes afterwards. */
export interface BoundLayer {
  /** The keys, in their declared spelling. */
  readonly tree: ConfigNode
  /** Variables and flags, whose keys depend on the layers below. */
  readonly names: readonly NameGroup[]
  /** Each fills in the values that it has left until after the merge. */
  readonly finishers: ReadonlySet<Finish>
  /** The declarations that it was bound to. */
  readonly shape: Shape
}

/** Copies a layer as soon as it is loaded, unless its provider has handed it over. */
export type BindKeys<R> = (root: ConfigNode, provider: string, rules: R, isHandedOver?: boolean) => BoundLayer
