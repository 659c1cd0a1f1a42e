import type { LoadContext, VariableSupply } from '@varve/core'
import { type ConfigNode, layersOf } from '@varve/tree'

/** The key under which core keeps, in a load's context, the variables that the load supplies to later providers. */
const SCOPE = Symbol.for('varve.scope')

interface WithScope {
  readonly [SCOPE]?: { readonly usage: { readonly supplies: VariableSupply[] } }
}

/** `dotenvFiles` supplies its entries as it reads them. This gives them their plaintext, and drops SOPS's own. */
export function decryptSupplies(context: LoadContext, decrypted: ConfigNode): void {
  const supplies = (context as WithScope)[SCOPE]?.usage.supplies ?? []
  if (supplies.length === 0) return
  const plain = new Map<string | undefined, ConfigNode>()
  for (const layer of layersOf(decrypted))
    layer.walk((node) => void (node.isLeaf() && plain.set(node.hints?.variable, node)))
  for (const [index, supply] of supplies.entries()) {
    const entries = [...supply.entries].flatMap(([name, entry]): [string, ConfigNode | undefined][] => {
      const node = entry && plain.get(name)
      if (!node) return entry ? [] : [[name, undefined]]
      const text = node.text ?? String(node.value)
      return [[name, node.derive('leaf', text, text).hint(node.hints)]]
    })
    supplies[index] = { ...supply, entries: new Map(entries) }
  }
}
