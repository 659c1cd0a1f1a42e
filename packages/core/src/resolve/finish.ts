import { ConfigError, type ConfigNode } from '@varve/tree'
import type { BindingRules } from '../binding/rules.js'
import { collect } from '../kernel/issues.js'
import type { Merged } from '../kernel/snapshot.js'
import type { SecrecyRules } from '../secrecy/classify.js'

/** The merged tree, with the values that were left until after the merge filled in. */
export function finish({ strata, merged, rules, issues }: Merged<BindingRules & SecrecyRules>): ConfigNode {
  let tree = merged
  for (const finisher of new Set(strata.flatMap(({ layer }) => [...layer.finishers]))) {
    const finished = collect(issues, () => finisher(tree, rules as never))
    if (!finished) throw new ConfigError(issues)
    tree = finished
  }
  return tree
}
