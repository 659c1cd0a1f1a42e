import type { LoadContext, VariableSupply } from '@varve/core'
import type { ConfigNode } from '@varve/tree'
import type { Sources } from './sources.js'
import { leavesOf } from './trees.js'

/** The key under which core notes, in a provider's context, what that did with variables. */
const SCOPE = Symbol.for('varve.scope')

interface Usage {
  readonly supplies: readonly VariableSupply[]
  readonly asked: ReadonlyMap<string, unknown>
}

export function usageOf(context: LoadContext): Usage {
  return (context as unknown as { [SCOPE]: { usage: Usage } })[SCOPE].usage
}

/** The variables that a value's text refers to. */
export function referencesOf(node: ConfigNode | undefined): readonly string[] {
  return (node?.hints as { references?: readonly string[] } | undefined)?.references ?? []
}

/** The `.env` entries that are variables, with those that a prefix keeps out of their own layer. */
export function suppliedEntries({ contexts }: Sources): ConfigNode[] {
  const supplies = contexts.flatMap((context) => usageOf(context).supplies)
  return supplies.flatMap(({ entries }) => [...entries.values()].filter((entry) => entry !== undefined))
}

/** The names that are populated, or that a provider or an entry reads. */
export function usedVariables(sources: Sources): Set<string> {
  const used = sources.contexts.flatMap((context, rank) => {
    const { supplies, asked } = usageOf(context)
    const leaves = sources.recording.layers.flatMap((layer) => (layer.rank === rank ? leavesOf(layer.root) : []))
    // `env()` with no prefix gives an entry only the key that it has already.
    const byOwnName = leaves.flatMap(({ node: { hints } }) =>
      hints?.relayed && hints.unprefixed ? hints.variable : [],
    )
    return [
      ...supplies.flatMap(({ populate, entries }) => (populate ? [...entries.keys()] : [])),
      ...[...asked.keys()].filter((name) => !byOwnName.includes(name)),
    ]
  })
  return new Set([...used, ...suppliedEntries(sources).flatMap(referencesOf)])
}
