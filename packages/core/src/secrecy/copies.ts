import type { ConfigNode } from '@varve/tree'
import { isSecret, type SecrecyRules } from './classify.js'

/** Marks each leaf that stands for the same text as a secret does, as a YAML alias and its anchor do. */
export function markCopiesOfSecrets(tree: ConfigNode, rules: SecrecyRules): void {
  const byOffset = new Map<number, ConfigNode[]>()
  const secretOffsets = new Set<number>()
  tree.walk((node, path) => {
    if (node.entries || node.start === node.end) return
    const copies = byOffset.get(node.start)
    if (copies) copies.push(node)
    else byOffset.set(node.start, [node])
    if (isSecret(tree, path, rules, node)) secretOffsets.add(node.start)
  })
  for (const offset of secretOffsets) {
    const copies = byOffset.get(offset) ?? []
    if (copies.length > 1) for (const copy of copies) copy.hint({ secret: true })
  }
}
