import { type ConfigOptions, changeLayers, type Provider } from '@varve/core'
import type { ConfigNode } from '@varve/tree'

/** The providers of `options`, wrapped so that `observe` is called with each layer before it is merged or redacted. */
export function observedProviders({ providers = [] }: ConfigOptions, observe: (layer: ConfigNode) => void): Provider[] {
  return providers.map((provider) =>
    changeLayers(provider, (layer) => {
      observe(layer)
      return layer
    }),
  )
}
