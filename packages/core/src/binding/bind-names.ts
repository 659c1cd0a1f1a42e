import { isSamePath } from '@varve/shared'
import type { BoundName, ConfigNode, Issue, KeyPath } from '@varve/tree'
import { collect } from '../kernel/issues.js'
import type { BoundLayer, KernelRules, Note } from '../kernel/layer.js'
import type { Stratum } from '../kernel/snapshot.js'
import { addHints, hintsOf } from './hints.js'
import { isSystemVariable } from './name-fit.js'
import { doubtAbout, type Name, targetOf } from './name-target.js'
import { place } from './place.js'
import { type Claim, isSettledBelow, strongest } from './rivals.js'
import { asGiven, shareGroups } from './set-aside.js'

/** Gives a name's value its final path and form, from the path that the name fits, or leaves it out. */
type Settle = (path: KeyPath, node: ConfigNode) => readonly [KeyPath, ConfigNode] | undefined

/** Binds a layer's variables and flags to declared keys and to the keys of `lower`, and gives the layer's whole tree. */
export function bindNames(
  layer: BoundLayer,
  lower: readonly Stratum[],
  rules: KernelRules,
  issues: Issue[],
  notes: Note[],
  settle: Settle = (path, node) => [path, node],
): ConfigNode {
  if (layer.names.length === 0) return layer.tree
  const below = lower.at(-1)?.merged

  const claimOf = (name: Name): Claim | undefined => {
    const { written, node, whenBound } = name
    const target = targetOf(name, below, rules, notes)
    if (!target) return undefined
    const asBound = ({ path, known } = target): BoundName => {
      const system = isSystemVariable(node, path)
      return { path, known, below, system, warn: (warning) => notes.push({ path, warning }) }
    }
    // The value is copied, since it is bound anew whenever a lower layer changes.
    const copy = asGiven(node)
    const { hints } = copy
    const given = whenBound ? whenBound(copy, asBound()) : copy
    const settled = given && settle(target.path, given)
    if (!settled) return undefined
    const [path, value] = settled
    const isUntouched = !whenBound && value === copy && value.isLeaf() && value.hints === hints
    const bound =
      isUntouched && isSamePath(path, written)
        ? node
        : addHints(value, { written: hintsOf(node)?.written ?? written, loose: false })
    return { path, written, node: bound, fit: target.fit, known: target.known }
  }

  const tree = layer.tree.clone()
  const accept = (claim: Claim): void => {
    if (isSettledBelow(claim, lower, rules.bindable)) return
    if (claim.fit === 'doubtful') notes.push(doubtAbout(claim.node, claim.path, rules))
    collect(issues, () => place(tree, claim.path, claim.node, rules.delimiter))
  }
  // A name that makes a new key is placed at once, unless another differs from it only in case. Collecting 100,000 such
  // claims first was measured to take a third longer.
  const claims: Claim[] = []
  for (const [above, group] of layer.names) {
    group.entries?.forEach((node, key) => {
      const naming = layer.naming.get(node)
      const claim = collect(issues, () => claimOf({ written: above.concat(naming?.name ?? key), node, ...naming }))
      if (claim && (claim.known || naming?.name || claims.length > 0)) claims.push(claim)
      else if (claim) accept(claim)
    })
  }
  for (const claim of strongest(claims, rules.delimiter, notes)) accept(claim)
  shareGroups(tree, layer.names)
  return tree
}
