// `dotenvFiles` supplies its entries to later providers as it reads them, so a wrapper that changes its values must
// change those too.
import { type ConfigNode, toJsonText, toPlain } from '@varve/tree'

/** The key under which core keeps, in a load's context, the variables that each load supplies. */
const SCOPE = Symbol.for('varve.scope')

/** The part of core's `VariableSupply` that a wrapper needs. */
interface Supply {
  readonly env: object
  readonly entries: ReadonlyMap<string, ConfigNode | undefined>
}

interface Scope {
  readonly below: readonly { readonly supplies: readonly Supply[] }[]
  readonly usage: { readonly supplies: Supply[] }
}

function scopeOf(context: object): Scope | undefined {
  return (context as { [SCOPE]?: Scope })[SCOPE]
}

/** What a load has supplied so far. */
export function ownSupplies(context: object): Supply[] {
  return [...(scopeOf(context)?.usage.supplies ?? [])]
}

/** What the providers before a load have supplied so far. */
export function earlierSupplies(context: object): Supply[] {
  return scopeOf(context)?.below.flatMap(({ supplies }) => supplies) ?? []
}

function asEntry(node: ConfigNode): ConfigNode {
  const text = node.isLeaf() ? (node.text ?? String(node.value)) : toJsonText(toPlain(node))
  return node.derive('leaf', text, text).hint(node.hints)
}

/** Makes a load supply `supplies`, with the text of what `change` gives for each entry. Undefined leaves the entry out. */
export function resupply(
  context: object,
  supplies: readonly Supply[],
  change: (entry: ConfigNode, name: string) => ConfigNode | undefined,
): void {
  const changed = supplies.map((supply) => {
    const entries = new Map(supply.entries)
    for (const [name, entry] of supply.entries) {
      if (!entry) continue
      const node = change(entry, name)
      if (!node) entries.delete(name)
      else if (node !== entry) entries.set(name, asEntry(node))
    }
    return { ...supply, entries }
  })
  scopeOf(context)?.usage.supplies.splice(0, supplies.length, ...changed)
}
