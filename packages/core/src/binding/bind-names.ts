import { type BoundName, ConfigError, type ConfigNode, fail, type Issue, isIndex, type KeyPath } from '@varve/tree'
import { collect } from '../kernel/issues.js'
import type { BoundLayer, KernelRules } from '../kernel/layer.js'
import { addHints } from './hints.js'
import { matchNameOf, type NameMatch } from './match-name.js'
import { place } from './place.js'
import { asGiven, isSamePath, shareGroups } from './set-aside.js'
import { ambiguousKey } from './spelling.js'

/** Gives a name's value its final path and form, from the path that the name fits. */
type Settle = (path: KeyPath, node: ConfigNode) => readonly [KeyPath, ConfigNode]

/** Of keys that differ only in case, the one that a variable spells exactly. */
function spelledExactly(paths: readonly KeyPath[], variable: string | undefined): readonly KeyPath[] {
  const areAlike = new Set(paths.map((path) => path.join().toLowerCase())).size === 1
  const exact = paths.filter((path) => variable?.endsWith(path.at(-1) as string))
  return areAlike && exact.length === 1 ? exact : paths
}

function targetOf(written: KeyPath, node: ConfigNode, below: ConfigNode | undefined, rules: KernelRules): BoundName {
  const { variable, otherNames = [], ifUnknown } = node.hints ?? {}
  const isMap = node.kind === 'map' || node.text?.startsWith('{') === true
  const fit = (name: KeyPath): NameMatch => matchNameOf(isMap, name, rules.bindable, below)
  // A name that reaches an item of a list fits, even if it adds a key to that item.
  const fits = (name: KeyPath): boolean =>
    fit(name).known || (name.some(isIndex) && fit(name.slice(0, name.findIndex(isIndex) + 1)).known)
  const chosen = otherNames.length > 0 ? [written, ...otherNames].find(fits) : undefined
  const match = fit(chosen ?? written)
  const paths = match.paths.length > 1 ? spelledExactly(match.paths, variable) : match.paths
  if (paths.length > 1) {
    const keys = paths.map((path) => path.join(rules.delimiter))
    throw new ConfigError([ambiguousKey(keys, node)])
  }
  if (!match.known && ifUnknown) fail('unknown_flag', ifUnknown, '', node.origin)
  return { path: paths[0] as KeyPath, known: match.known, below }
}

/** Binds a layer's variables and flags to declared keys and to the keys of `below`, and gives the layer's whole tree. */
export function bindNames(
  layer: BoundLayer,
  below: ConfigNode | undefined,
  rules: KernelRules,
  issues: Issue[],
  settle: Settle = (path, node) => [path, node],
): ConfigNode {
  if (layer.names.length === 0) return layer.tree
  const tree = layer.tree.clone()
  const bindName = (written: KeyPath, node: ConfigNode): void => {
    const whenBound = node.hints?.whenBound
    const target = targetOf(written, node, below, rules)
    // The value is copied, since it is bound anew whenever a lower layer changes.
    const copy = asGiven(node)
    const { hints } = copy
    const given = whenBound ? whenBound(copy, target) : copy
    if (!given) return
    const [path, value] = settle(target.path, given)
    const isUntouched = !whenBound && value === copy && value.isLeaf() && value.hints === hints
    const bound = isUntouched && isSamePath(path, written) ? node : addHints(value, { written, loose: false })
    place(tree, path, bound, rules.delimiter)
  }

  for (const [above, group] of layer.names) {
    for (const [key, node] of group.entries ?? []) {
      collect(issues, () => bindName(above.concat(node.hints?.name ?? key), node))
    }
  }
  shareGroups(tree, layer.names)
  return tree
}
