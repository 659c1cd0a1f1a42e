// The `.env` entries that are references, as the variables that later providers and `populate` get.
import type { LoadContext } from '@varve/core'
import { earlierSupplies, ownSupplies, resupply } from '@varve/shared'
import type { ConfigNode, Hints } from '@varve/tree'
import { type Reference, referenceIn } from './find.js'

interface ReferenceHints extends Hints {
  readonly reference?: string
  readonly isResolved?: boolean
}

const hintsOf = (node: ConfigNode): ReferenceHints => node.hints ?? {}

function isSameEntry(node: ConfigNode, entry: ConfigNode, name: string): boolean {
  return node.hints?.variable === name && node.source === entry.source && node.start === entry.start
}

/** The entries that one load of a wrapped provider has supplied. */
export class Entries {
  readonly #context: LoadContext
  readonly #supplies: ReturnType<typeof ownSupplies>
  /** Every entry, by its name. */
  readonly all: (readonly [string, ConfigNode])[]
  /** The reference of each entry that is one. That is a layer's if one has the entry, and otherwise it has no path. */
  readonly references: Map<ConfigNode, Reference> = new Map()

  constructor(context: LoadContext, inLayers: readonly Reference[], schemes: readonly string[]) {
    this.#context = context
    this.#supplies = ownSupplies(context)
    this.all = this.#supplies.flatMap(({ entries }) =>
      [...entries].flatMap(([name, entry]) => (entry ? [[name, entry] as const] : [])),
    )
    for (const [name, entry] of this.all) {
      const own = referenceIn(entry.value, schemes)
      const reference =
        inLayers.find(({ node }) => isSameEntry(node, entry, name)) ??
        (own && { ...own, node: entry.clone().hint({ variable: name }), path: [], layer: 0 })
      if (reference) this.references.set(entry, reference)
    }
  }

  /** The environments that they belong to. */
  get environments(): object[] {
    return this.#supplies.map(({ env }) => env)
  }

  /** Supplies no entry that has a reference's text. Core loads a provider that has read the others again, after `supply`. */
  withhold(): void {
    const texts = [...this.references.keys()].map(({ value }) => String(value).trim())
    const hasOne = (entry: ConfigNode): boolean =>
      this.references.has(entry) ||
      ('references' in hintsOf(entry) && texts.some((text) => String(entry.value).includes(text)))
    resupply(this.#context, this.#supplies, (entry) => (hasOne(entry) ? undefined : entry))
  }

  /** Supplies each entry with what has replaced the node of its reference. */
  supply(replacements: ReadonlyMap<ConfigNode, ConfigNode | undefined>): void {
    resupply(this.#context, this.#supplies, (entry) => {
      const reference = this.references.get(entry)
      if (!reference) return entry
      const node = replacements.get(reference.node)
      // An empty map that stands in for a section has no text to give.
      return node && (node.isLeaf() || hintsOf(node).isResolved) ? node : undefined
    })
  }
}

function earlierEntries(context: LoadContext): [string, ConfigNode][] {
  return earlierSupplies(context).flatMap(({ entries }) =>
    [...entries].filter((pair): pair is [string, ConfigNode] => !!pair[1] && 'reference' in hintsOf(pair[1])),
  )
}

/** The text of each reference in an earlier provider's entries that a tool has left unresolved. */
export function unresolvedEarlier(context: LoadContext): string[] {
  return earlierEntries(context).flatMap(([, entry]) => (hintsOf(entry).isResolved ? [] : String(entry.value).trim()))
}

/** Marks the secrets that `env` has taken from an earlier provider's entries, so that nothing resolves or expands them. */
export function markRelayed(layers: readonly ConfigNode[], context: LoadContext): void {
  const resolved = earlierEntries(context).filter(([, entry]) => hintsOf(entry).isResolved)
  if (resolved.length === 0) return
  for (const root of layers) {
    root.walk((node) => {
      const entry = resolved.find(([name, each]) => isSameEntry(node, each, name))?.[1]
      if (entry) node.hint({ literal: true, isResolved: true, reference: hintsOf(entry).reference } as Hints)
    })
  }
}
