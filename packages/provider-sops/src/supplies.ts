import type { LoadContext } from '@varve/core'
import { ownSupplies, resupply } from '@varve/shared'
import { type ConfigNode, layersOf } from '@varve/tree'

/** Gives the entries that `dotenvFiles` has supplied their plaintext, and drops SOPS's own. */
export function decryptSupplies(context: LoadContext, decrypted: ConfigNode): void {
  const supplies = ownSupplies(context)
  if (supplies.length === 0) return
  const plain = new Map<string | undefined, ConfigNode>()
  for (const layer of layersOf(decrypted))
    layer.walk((node) => void (node.isLeaf() && plain.set(node.hints?.variable, node)))
  resupply(context, supplies, (_, name) => plain.get(name))
}
