import type { ConfigNode, Hints, KeyPath } from '@varve/tree'
import type { Finish } from '../kernel/layer.js'
import type { DetailedShape } from '../shape/detailed.js'

/** The hints that only this package uses. */
export interface CoreHints extends Hints {
  /** The path as the source spells it, where binding changed it. */
  readonly written?: KeyPath
  /** The other paths at which the source has this key, with the same value or an overridden one. */
  readonly twins?: readonly KeyPath[]
  /** The variant of a union, or the outcome of a condition, that this map or list was converted by. */
  readonly variant?: DetailedShape
  /** The value is not final until this has run. */
  readonly finish?: Finish
}

export function hintsOf(node: ConfigNode | undefined): CoreHints | undefined {
  return node?.hints
}

export function addHints(node: ConfigNode, hints: CoreHints): ConfigNode {
  return node.hint(hints)
}

/** The other spellings of `node`, once it stands for `twin` too. Both are the key at `path`. */
export function twinsOf(node: ConfigNode, twin: ConfigNode, path: KeyPath): KeyPath[] {
  return [hintsOf(node)?.twins ?? [], hintsOf(twin)?.twins ?? [], [hintsOf(twin)?.written ?? path]].flat()
}

/** A copy of a node that stands for `twin` too. */
export function withTwin(node: ConfigNode, twin: ConfigNode, path: KeyPath): ConfigNode {
  return addHints(node.clone(), { twins: twinsOf(node, twin, path) })
}
