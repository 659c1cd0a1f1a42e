// A wrapper may move a value away from the name, the neighbour or the anchor that made it secret, or rebuild its node.

import type { ConfigNode, KeyPath } from '@varve/tree'
import type { LoadContext } from '../kernel/provider.js'
import { isNamedByNeighbour, isSecret, type SecrecyRules } from './classify.js'
import { showsAny } from './forms.js'
import { tellsNothing } from './harmless.js'
import { copiesOfSecrets } from './shared.js'

type Context = Pick<LoadContext, 'isSecret'>

function isSuffix(suffix: KeyPath, path: KeyPath): boolean {
  return suffix.every((key, index) => key === path[path.length - suffix.length + index])
}

/** Runs `change` on `copy`, a private copy of `layer`, and marks what was secret there wherever it has gone. */
export function keepingSecrecy(
  layer: ConfigNode,
  copy: ConfigNode,
  change: () => ConfigNode,
  context: Context,
): ConfigNode {
  const rules: SecrecyRules = {
    secret: (path, value) => context.isSecret?.(path, value) === true,
    isExempt: () => false,
  }
  const { hasCopies } = copy.hints ?? {}
  if (hasCopies) for (const node of copiesOfSecrets(copy, rules)) node.hint({ secret: true })
  const paths = new Map<ConfigNode, KeyPath>()
  copy.walk((node, path) => void paths.set(node, path))

  const result = change()
  const rebuilt: ConfigNode[] = []
  result.walk((node, path) => {
    const old = paths.get(node)
    if (node.entries || node.hints?.secret || tellsNothing(node.value) || (old && isSuffix(old, path))) return
    if (!old) return void rebuilt.push(node)
    const parent = layer.get(old.slice(0, -1))
    const wasNamed = isNamedByNeighbour(old.at(-1) as string, (key) => parent?.child(key)?.value)
    // The new path comes first, so that `notSecret` still applies to it.
    if (wasNamed || rules.secret([...path, ...old], node.value)) node.hint({ secret: true })
  })
  if (rebuilt.length > 0) markRebuilt(rebuilt, layer, result, rules)
  return hasCopies ? result.hint({ hasCopies }) : result
}

/** Marks the new leaves that hold a secret's text. A secret that is only so by its path counts if it has left that path. */
function markRebuilt(leaves: readonly ConfigNode[], layer: ConfigNode, result: ConfigNode, rules: SecrecyRules): void {
  const texts: string[] = []
  layer.walk((node, path) => {
    if (node.entries || tellsNothing(node.value) || !isSecret(layer, path, rules)) return
    if (node.hints?.secret || result.get(path)?.value !== node.value) texts.push(String(node.value))
  })
  for (const leaf of leaves) if (showsAny(String(leaf.value), texts)) leaf.hint({ secret: true })
}
