import { ConfigError, type ConfigNode, fail, type Issue, type KeyPath } from '@varve/tree'
import { collect } from '../kernel/issues.js'
import type { BoundLayer } from '../kernel/steps.js'
import { unalias } from './aliases.js'
import { bindKeys, bindValue } from './bind-keys.js'
import { addHints } from './hints.js'
import { matchName } from './match-name.js'
import { place } from './place.js'
import type { BindingRules } from './rules.js'
import { ambiguousKey } from './spelling.js'

function bindName(
  tree: ConfigNode,
  written: KeyPath,
  node: ConfigNode,
  below: ConfigNode | undefined,
  rules: BindingRules,
): void {
  const { paths, known } = matchName(written, rules.bindable, below)
  if (paths.length > 1) {
    const keys = paths.map((path) => path.join(rules.delimiter))
    throw new ConfigError([ambiguousKey(keys, node)])
  }
  if (!known && node.hints?.ifUnknown) fail('unknown_flag', node.hints.ifUnknown, '', node.origin)

  const path = unalias(paths[0] as KeyPath, rules.aliases)
  const value = addHints(bindValue(node, path, rules), { written, loose: false })
  place(tree, path, value, rules.delimiter)
}

/** Binds a layer's variables and flags to declared keys and to the keys of `below`, and gives the layer's whole tree. */
export function bindNames(
  layer: BoundLayer,
  below: ConfigNode | undefined,
  rules: BindingRules,
  issues: Issue[],
): ConfigNode {
  // `setDefault` may have declared a key since the layer was loaded.
  const keys = layer.shape === rules.bindable ? layer.tree : bindKeys(layer.tree, undefined, rules).tree
  if (layer.names.length === 0) return keys
  const tree = keys.clone()
  for (const [written, node] of layer.names) collect(issues, () => bindName(tree, written, node, below, rules))
  return tree
}
