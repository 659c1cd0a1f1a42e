import type { ConfigNode } from '@varve/tree'
import type { Recording } from '../recording.js'
import { usageOf } from '../variable-usage.js'
import { leavesOf } from './trees.js'

/** The variables that a value's text refers to. */
export function referencesOf(node: ConfigNode | undefined): readonly string[] {
  return (node?.hints as { references?: readonly string[] } | undefined)?.references ?? []
}

/** The `.env` entries that are variables, including those that a prefix keeps out of their own layer. */
export function suppliedEntries({ contexts }: Recording): ConfigNode[] {
  const supplies = contexts.flatMap((context) => usageOf(context).supplies)
  return supplies.flatMap(({ entries }) => [...entries.values()].filter((entry) => entry !== undefined))
}

/** The names of the entries that are put in the environment. */
export function populatedVariables({ contexts }: Recording): string[] {
  const supplies = contexts.flatMap((context) => usageOf(context).supplies)
  return supplies.flatMap(({ populate, entries }) => (populate ? [...entries.keys()] : []))
}

/** The names that a provider or an entry reads. */
export function readVariables(recording: Recording): string[] {
  const used = recording.contexts.flatMap((context, rank) => {
    const { asked } = usageOf(context)
    const leaves = recording.layers.flatMap((layer) => (layer.rank === rank ? leavesOf(layer.root) : []))
    // `env()` with no prefix gives an entry only the key that it has already.
    const byOwnName = leaves.flatMap(({ node: { hints } }) =>
      hints?.relayed && hints.unprefixed ? hints.variable : [],
    )
    return [...asked.keys()].filter((name) => !byOwnName.includes(name))
  })
  return [...used, ...suppliedEntries(recording).flatMap(referencesOf)]
}
