import { type ConfigNode, createIssue, formatOrigin, type KeyPath } from '@varve/tree'
import type { Note } from '../kernel/layer.js'
import { isSecret } from '../secrecy/classify.js'
import type { Rules } from './rules.js'

function noteOn(node: ConfigNode, path: KeyPath, { strict, delimiter }: Rules): Note {
  if (strict) return { path, whyMissing: `an empty secret counts as unset (${formatOrigin(node.origin)})` }
  const reason = 'this secret is empty; with strict: true it would count as unset'
  return { path, taken: node, warning: createIssue('empty_secret', reason, path.join(delimiter), node.origin) }
}

/** Notes the empty secrets of a provider's layer and, under `strict`, gives the layer without them. */
export function omitEmptySecrets(tree: ConfigNode, rules: Rules, notes: Note[]): ConfigNode {
  const path: string[] = []
  const visit = (node: ConfigNode): ConfigNode | undefined => {
    let kept = node
    node.entries?.forEach((child, key) => {
      if (child.value !== '' && !child.entries) return
      path.push(key)
      const next = child.entries ? visit(child) : omitIfSecret(child, node)
      path.pop()
      if (next === child) return
      if (kept === node) kept = node.clone((each) => each)
      if (next) kept.setChild(key, next)
      // An item cannot leave a list without moving the others.
      else if (node.isArray()) kept.setChild(key, child.derive('map'))
      else kept.deleteChild(key)
    })
    return kept !== node && kept.entries?.size === 0 ? undefined : kept
  }
  const omitIfSecret = (leaf: ConfigNode, parent: ConfigNode): ConfigNode | undefined => {
    if (parent.isArray() || !isSecret(tree, path, rules)) return leaf
    notes.push(noteOn(leaf, [...path], rules))
    return rules.strict ? undefined : leaf
  }
  return visit(tree) ?? tree.clone(() => undefined)
}
