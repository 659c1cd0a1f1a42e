import { type ConfigNode, type Issue, merge } from '@varve/tree'
import { type BoundLayer, bindNames } from '../binding/bind-keys.js'
import type { Rules } from '../resolve/rules.js'
import { collect } from './eventually.js'

/** One layer in its place: its own tree, and the merge of it over all below. */
export interface Stratum {
  readonly layer: BoundLayer
  readonly own: ConfigNode
  readonly merged: ConfigNode
}

/** Merges layers, lowest first. What lies below the first changed layer is taken from `previous`. */
export function mergeLayers(
  layers: readonly BoundLayer[],
  previous: readonly Stratum[],
  rules: Rules,
  issues: Issue[],
): Stratum[] {
  let below: ConfigNode | undefined
  let unchanged = true
  return layers.map((layer, index) => {
    let stratum = previous[index]
    unchanged &&= stratum?.layer === layer
    if (!unchanged || !stratum) {
      const own = bindNames(layer, below, rules, issues)
      const merged = below && !own.entries?.size ? below : collect(issues, () => merge(below, own, rules))
      stratum = { layer, own, merged: merged ?? below ?? own }
    }
    below = stratum.merged
    return stratum
  })
}
