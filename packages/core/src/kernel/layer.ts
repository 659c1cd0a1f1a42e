import type { ConfigNode, Issue, KeyPath, Limits, MergeOptions } from '@varve/tree'
import type { Eventually } from './eventually.js'
import type { Shape } from './shape.js'
import type { Merged } from './snapshot.js'

/** The options that loading and merging follow. The steps may keep more in theirs. */
export interface KernelRules extends MergeOptions {
  /** The keys that sources may name. */
  readonly bindable: Shape
  readonly limits: Limits
  readonly delimiter: string
}

/** A private copy of one layer, which nothing changes afterwards. */
export interface BoundLayer {
  /** The keys, in their declared spelling. */
  readonly tree: ConfigNode
  /** Variables and flags, whose keys depend on the layers below. */
  readonly names: readonly (readonly [KeyPath, ConfigNode])[]
  /** Each fills in the values that it has left until after the merge. */
  readonly finishers: ReadonlySet<(merged: ConfigNode, rules: never) => ConfigNode>
  /** The declarations that it was bound to. */
  readonly shape: Shape
}

/** Valid values. */
export interface Resolved {
  /** The values with their origins. */
  readonly tree: ConfigNode
  /** The same as plain, frozen data. */
  readonly values: unknown
  readonly warnings: readonly Issue[]
}

/** The work that the kernel is handed, in the order that it is done. */
export interface Steps<R extends KernelRules> {
  /** Copies a layer as soon as it is loaded. */
  bindKeys(root: ConfigNode, provider: string, rules: R): BoundLayer
  /** Gives a layer's whole tree, once the layers below it are merged. */
  bindNames(layer: BoundLayer, below: ConfigNode | undefined, rules: R, issues: Issue[]): ConfigNode
  /** Turns the merged layers into values, or throws all that is wrong. */
  resolve(merged: Merged<R>, previous: Resolved | undefined): Eventually<Resolved>
}
