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
  /** What the load declares, once a provider has been asked. */
  shape: Shape | undefined
  readonly #roots = new Map<number, ConfigNode[]>()

  /** `changes` go over the context that each provider gets. */
  constructor({ providers = [] }: ConfigOptions, changes?: Partial<LoadContext>) {
    this.providers = providers.map((provider, rank) =>
      wrapProvider(provider, {
        load: async (context) => {
          this.shape = context.shape
          const layer = await provider.load({ ...context, ...changes })
          const roots = layersOf(fromPlain(layer, {}, context.limits)).map((root) => root.clone())
          this.#roots.set(rank, roots)
          return layer
        },
      }),
    )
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
