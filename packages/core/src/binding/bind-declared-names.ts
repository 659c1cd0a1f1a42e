import type { ConfigNode, Issue } from '@varve/tree'
import type { BoundLayer } from '../kernel/layer.js'
import { unalias } from './aliases.js'
import { bindTree, bindValue } from './bind-keys.js'
import { bindNames } from './bind-names.js'
import type { BindingRules } from './rules.js'
import { asWritten } from './spread.js'

/** `bindNames`, with aliases followed and each value bound to what is declared for its key. */
export function bindDeclaredNames(
  layer: BoundLayer,
  below: ConfigNode | undefined,
  rules: BindingRules,
  issues: Issue[],
): ConfigNode {
  // `setDefault` may have declared a key since the layer was loaded.
  const current = layer.shape === rules.bindable ? layer : { ...layer, tree: bindTree(layer.tree.clone(), rules) }
  return bindNames(current, below, rules, issues, (fitted, node) => {
    const path = unalias(fitted, rules.aliases)
    // A password that looks like a list is still a password.
    const isGuessAtSecret = node.isArray() && node.hints?.variable !== undefined && rules.secret(path)
    // A variable's name can make its value secret, where its key does not.
    const { variable } = node.hints ?? {}
    if (variable && rules.isSecretVariable(variable, path, node.text)) node.hint({ secret: true })
    return [path, bindValue(isGuessAtSecret ? asWritten(node) : node, path, rules)]
  })
}
