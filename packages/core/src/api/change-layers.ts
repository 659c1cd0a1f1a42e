import { type ConfigNode, DEFAULT_LIMITS, fromPlain, layersOf, stack } from '@varve/tree'
import { attempt, ignore } from '../kernel/eventually.js'
import type { Layer, LoadContext, Provider } from '../kernel/provider.js'
import { wrapProvider } from './wrap-provider.js'

/** What a change to a layer may use of the load. */
export type ChangeContext = Pick<LoadContext, 'shape' | 'limits' | 'delimiter' | 'warn'>

/**
 * Wraps a provider, and passes a copy of each of its layers through `change`. That also happens to the layer that a
 * save verifies. It is synchronous if the provider is.
 */
export function changeLayers(
  provider: Provider,
  change: (root: ConfigNode, context: ChangeContext) => ConfigNode,
): Provider {
  const changed = (layer: Layer, context: ChangeContext): ConfigNode => {
    const root = fromPlain(layer, {}, context.limits)
    return stack(layersOf(root).map((each) => change(each.clone(), context)))
  }
  let lastLoad: ChangeContext = { shape: { types: [] }, limits: DEFAULT_LIMITS, delimiter: '.', warn: ignore }

  return wrapProvider(provider, {
    load(context) {
      // The warnings of a layer that is only verified would be given again when it is loaded.
      lastLoad = { shape: context.shape, limits: context.limits, delimiter: context.delimiter, warn: ignore }
      return attempt(
        () => provider.load(context),
        (layer) => changed(layer, context),
      )
    },
    async write(edits, context) {
      await provider.write?.(
        edits,
        context && { ...context, verify: (layer) => context.verify(changed(layer, lastLoad)) },
      )
    },
  })
}
