import type { LoadContext } from '@varve/core'
import { nodesByVariable, ownSupplies, resupply } from '@varve/shared'
import { type ConfigNode, layersOf } from '@varve/tree'

/** Gives the entries that `dotenvFiles` has supplied their plaintext, and drops SOPS's own. */
export function decryptSupplies(context: LoadContext, decrypted: ConfigNode): void {
  const supplies = ownSupplies(context)
  if (supplies.length === 0) return
  const plain = new Map(layersOf(decrypted).flatMap((layer) => [...nodesByVariable(layer)]))
  resupply(context, supplies, (_, name) => plain.get(name))
}
