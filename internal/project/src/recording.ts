import { type ConfigOptions, type LoadContext, type Provider, type Shape, wrapProvider } from '@varve/core'
import { type ConfigNode, fromPlain, layersOf } from '@varve/tree'

/** One layer as its provider gave it, before it is merged or redacted. */
export interface RecordedLayer {
  readonly provider: string
  /** The position of its provider. */
  readonly rank: number
  readonly root: ConfigNode
}

/** Keeps what the providers of a load give. Load with `providers` in place of those of the options. */
export class Recording {
  readonly providers: Provider[]
  /** The context that each provider was loaded with, by its position. */
  readonly contexts: LoadContext[] = []
  readonly #roots = new Map<number, ConfigNode[]>()

  /** `changes` override the context that each provider gets. */
  constructor({ providers = [] }: ConfigOptions, changes?: Partial<LoadContext>) {
    this.providers = providers.map((provider, rank) =>
      wrapProvider(provider, {
        load: async (context) => {
          this.contexts[rank] = context
          const layer = await provider.load({ ...context, ...changes })
          const roots = layersOf(fromPlain(layer, {}, context.limits)).map((root) => root.clone())
          this.#roots.set(rank, roots)
          return layer
        },
      }),
    )
  }

  /** The declared keys. Undefined until a provider has started to load. */
  get shape(): Shape | undefined {
    return this.contexts.at(-1)?.shape
  }

  /** Whether every provider has loaded. */
  get isComplete(): boolean {
    return this.#roots.size === this.providers.length
  }

  /** Lowest first. */
  get layers(): RecordedLayer[] {
    return this.providers.flatMap(({ name }, rank) =>
      (this.#roots.get(rank) ?? []).map((root) => ({ provider: name, rank, root })),
    )
  }
}
