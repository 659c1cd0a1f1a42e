import { ConfigError, type ConfigNode, DEFAULT_LIMITS, fail, fromPlain, isNode, layersOf, stack } from '@varve/tree'
import { SCOPE, scopeOf } from '../environment/scope.js'
import { attempt, ignore, now } from '../kernel/eventually.js'
import { reasonOf } from '../kernel/issues.js'
import type { Layer, LoadContext, Provider } from '../kernel/provider.js'
import { secrecyRules } from '../secrecy/classify.js'
import { scrubber } from '../secrecy/scrub.js'
import { wrapProvider } from './wrap-provider.js'

/** The part of the load's context that the callback of `changeLayers` is called with. */
export type ChangeContext = Pick<LoadContext, 'shape' | 'limits' | 'delimiter' | 'warn' | 'isSecret'>

/** What a change throws may quote a value, as `JSON.parse` does. */
function scrubbing<T>(layer: ConfigNode, change: () => T): T {
  try {
    return change()
  } catch (error) {
    if (error instanceof ConfigError) throw error
    const scrub = scrubber(secrecyRules({ types: [] }, {}, '.'), [layer])
    throw new Error(scrub(reasonOf(error)))
  }
}

/** Runs `change` on a copy. A leaf that gets another value loses the text that the old one was written as. */
function changeCopy(layer: ConfigNode, change: (root: ConfigNode) => ConfigNode): ConfigNode {
  const copy = layer.clone()
  const before: [leaf: ConfigNode, value: unknown, text: string][] = []
  copy.walk((node) => {
    if (node.text !== undefined) before.push([node, node.value, node.text])
  })
  const result = now(
    scrubbing(layer, () => change(copy)),
    'the function given to changeLayers',
  )
  if (!isNode(result)) {
    fail('provider_failed', 'the function given to changeLayers must return the root', '', layer.origin)
  }
  for (const [leaf, value, text] of before) {
    if (leaf.text === text && !Object.is(leaf.value, value)) {
      leaf.text = typeof leaf.value === 'string' ? leaf.value : undefined
    }
  }
  return result
}

/**
 * Wraps a provider so that a copy of each layer that it loads, or verifies for a save, goes through `change`. It is
 * synchronous if the provider is.
 */
export function changeLayers(
  provider: Provider,
  change: (root: ConfigNode, context: ChangeContext) => ConfigNode,
): Provider {
  const changed = (layer: Layer, context: ChangeContext): ConfigNode => {
    const root = fromPlain(layer, {}, context.limits)
    return stack(layersOf(root).map((each) => changeCopy(each, (copy) => change(copy, context))))
  }
  let lastLoad: ChangeContext = { shape: { types: [] }, limits: DEFAULT_LIMITS, delimiter: '.', warn: ignore }

  return wrapProvider(provider, {
    load(context) {
      // The warnings of a layer that is only verified would be given again when it is loaded.
      const { shape, limits, delimiter, isSecret } = context
      lastLoad = { shape, limits, delimiter, isSecret, warn: ignore, ...{ [SCOPE]: scopeOf(context) } }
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
