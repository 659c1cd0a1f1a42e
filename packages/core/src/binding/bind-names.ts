import { ConfigError, type ConfigNode, fail, type Issue, type KeyPath } from '@varve/tree'
import { collect } from '../kernel/issues.js'
import type { BoundLayer, KernelRules } from '../kernel/layer.js'
import { addHints } from './hints.js'
import { matchName } from './match-name.js'
import { place } from './place.js'
import { ambiguousKey } from './spelling.js'

/** Gives a name's value its final path and form, from the path that the name fits. */
type Settle = (path: KeyPath, node: ConfigNode) => readonly [KeyPath, ConfigNode]

function pathFor(written: KeyPath, node: ConfigNode, below: ConfigNode | undefined, rules: KernelRules): KeyPath {
  const { paths, known } = matchName(written, rules.bindable, below)
  if (paths.length > 1) {
    const keys = paths.map((path) => path.join(rules.delimiter))
    throw new ConfigError([ambiguousKey(keys, node)])
  }
  if (!known && node.hints?.ifUnknown) fail('unknown_flag', node.hints.ifUnknown, '', node.origin)
  return paths[0] as KeyPath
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
  for (const [written, node] of layer.names) {
    collect(issues, () => {
      // The value is copied, since it is bound anew whenever a lower layer changes.
      const [path, value] = settle(pathFor(written, node, below, rules), node.clone())
      place(tree, path, addHints(value, { written, loose: false }), rules.delimiter)
    })
  }
  return tree
}
