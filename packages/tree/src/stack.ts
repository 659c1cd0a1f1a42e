import { merge } from './merge.js'
import { ConfigNode } from './node.js'

/** Merges layers, lowest first, into a root that remembers them, so that one provider can supply several. */
export function stack(layers: readonly ConfigNode[]): ConfigNode {
  if (layers.length < 2) return layers[0] ?? new ConfigNode()
  return layers.reduce((lower, upper) => merge(lower, upper)).hint({ layers })
}
