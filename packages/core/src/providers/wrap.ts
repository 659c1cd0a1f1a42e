import { type ConfigNode, fromPlain, layersOf, stack } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import type { Layer, LoadContext, Provider } from '../kernel/provider.js'

/** A provider with the name and the abilities of `inner`. `changes` replaces only abilities that it has. */
export function wrap(inner: Provider, changes: Partial<Provider>): Provider {
  const outer = { ...inner, name: inner.name }
  for (const ability of ['load', 'watch', 'write', 'spell', 'close'] as const) {
    if (inner[ability]) Object.assign(outer, { [ability]: changes[ability] ?? inner[ability].bind(inner) })
  }
  return outer
}

/** Loads `inner` and changes a private copy of each of its layers. */
export function loadAndChange(
  inner: Provider,
  context: LoadContext,
  change: (root: ConfigNode) => ConfigNode,
): Eventually<Layer> {
  return attempt(
    () => inner.load(context),
    (layer) => {
      return stack(layersOf(fromPlain(layer, {}, context.limits)).map((each) => change(each.clone())))
    },
  )
}
