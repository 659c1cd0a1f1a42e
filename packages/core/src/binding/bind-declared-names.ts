import type { ConfigNode, Issue, KeyPath } from '@varve/tree'
import type { BoundLayer, Note } from '../kernel/layer.js'
import type { Shape } from '../kernel/shape.js'
import type { Stratum } from '../kernel/snapshot.js'
import { childShape, isScalar } from '../shape/navigate.js'
import { unalias } from './aliases.js'
import { bindTree, bindValue } from './bind-keys.js'
import { bindNames } from './bind-names.js'
import type { BindingRules } from './rules.js'
import { asWritten } from './spread.js'

/** Returns whether the declarations have a place for a variable. A section takes only JSON. */
function hasPlaceFor(node: ConfigNode, path: KeyPath, root: Shape): boolean {
  let shape: Shape | undefined = root
  for (const key of path) {
    if (isScalar(shape) || (shape?.closed && !shape.fields?.has(key))) return false
    shape = childShape(shape, key)
  }
  const isSection = shape?.closed && shape.types.every((type) => type === 'object' || type === 'null')
  return !isSection || node.kind === 'map' || node.text?.trimStart().startsWith('{') === true
}

/** `bindNames`, with aliases followed and each value bound to what is declared for its key. */
export function bindDeclaredNames(
  layer: BoundLayer,
  lower: readonly Stratum[],
  rules: BindingRules,
  issues: Issue[],
  notes: Note[],
): ConfigNode {
  // `setDefault` may have declared a key since the layer was loaded.
  const current = layer.shape === rules.bindable ? layer : { ...layer, tree: bindTree(layer.tree.clone(), rules) }
  return bindNames(current, lower, rules, issues, notes, (fitted, node) => {
    if (rules.strict && node.hints?.unprefixed && !hasPlaceFor(node, fitted, rules.bindable)) return undefined
    const path = unalias(fitted, rules.aliases)
    const { variable } = node.hints ?? {}
    // Keep a secret as text, even if it looks like a list.
    const isGuessAtSecret = node.isArray() && variable !== undefined && rules.secret(path)
    // A variable's name can make its value secret, where its key does not.
    if (variable && rules.isSecretVariable(variable, path, node.text ?? node.value)) node.hint({ secret: true })
    return [path, bindValue(isGuessAtSecret ? asWritten(node) : node, path, rules)]
  })
}
