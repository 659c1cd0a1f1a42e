import { type ConfigNode, DEFAULT_LIMITS, fail, fromPlain, isNode, layersOf, stack } from '@varve/tree'
import { attempt, ignore, now } from '../kernel/eventually.js'
import type { Layer, LoadContext, Provider } from '../kernel/provider.js'
import { witnessOf } from '../kernel/slot.js'
import { keepingSecrecy } from '../secrecy/moved.js'
import { wrapProvider } from './wrap-provider.js'

/** The part of the load's context that the callback of `changeLayers` is called with. */
export type ChangeContext = Pick<LoadContext, 'shape' | 'limits' | 'delimiter' | 'warn' | 'isSecret'>

type Change = (root: ConfigNode, context: ChangeContext) => ConfigNode

/** Runs `change` on a copy. A leaf that gets another value loses the text that the old one was written as. */
function changeCopy(copy: ConfigNode, change: Change, context: ChangeContext): ConfigNode {
  const before: [leaf: ConfigNode, value: unknown, text: string][] = []
  copy.walk((node) => {
    if (node.text !== undefined) before.push([node, node.value, node.text])
  })
  const result = now(change(copy, context), 'the function given to changeLayers')
  if (!isNode(result)) {
    fail('provider_failed', 'the function given to changeLayers must return the root', '', copy.origin)
  }
  for (const [leaf, value, text] of before) {
    if (leaf.text === text && !Object.is(leaf.value, value)) {
      leaf.text = typeof leaf.value === 'string' ? leaf.value : undefined
    }
  }
  return result
}

function changeLayer(layer: ConfigNode, change: Change, context: ChangeContext, movesKeys: boolean): ConfigNode {
  const copy = layer.clone()
  try {
    const run = (): ConfigNode => changeCopy(copy, change, context)
    return movesKeys ? keepingSecrecy(layer, copy, run, context) : run()
  } catch (error) {
    // The error may quote a value, as that of `JSON.parse` does.
    witnessOf(context)?.witness(layer, context)
    throw error
  }
}

/**
 * Wraps a provider so that a copy of each layer that it loads, or verifies for a save, goes through `change`. It is
 * synchronous if the provider is.
 */
export function changeLayers(
  provider: Provider,
  change: (root: ConfigNode, context: ChangeContext) => ConfigNode,
): Provider {
  return changing(provider, change, true)
}

/** `changeLayers`, which skips the search for moved secrets unless `movesKeys`. */
export function changing(provider: Provider, change: Change, movesKeys: boolean): Provider {
  const changed = (layer: Layer, context: ChangeContext): ConfigNode => {
    const root = fromPlain(layer, {}, context.limits)
    return stack(layersOf(root).map((each) => changeLayer(each, change, context, movesKeys)))
  }
  let lastLoad: ChangeContext = { shape: { types: [] }, limits: DEFAULT_LIMITS, delimiter: '.', warn: ignore }

  return wrapProvider(provider, {
    load(context) {
      lastLoad = context
      return attempt(
        () => provider.load(context),
        (layer) => changed(layer, context),
      )
    },
    async write(edits, context) {
      // The warnings of a layer that is only verified would be given again when it is loaded.
      const quiet = { ...lastLoad, warn: ignore }
      await provider.write?.(edits, context && { ...context, verify: (layer) => context.verify(changed(layer, quiet)) })
    },
  })
}
