import { type Layer, type LoadContext, type Provider, variablesIn, wrapProvider } from '@varve/core'
import { madeAsynchronousBy } from '@varve/shared'
import { type ConfigNode, fail, fromPlain, isPlainObject, layersOf } from '@varve/tree'
import { Entries, markRelayed } from './entries.js'
import { referencesIn } from './find.js'
import { resolveLayers } from './layers.js'
import type { Answer, Calling, Resolver } from './resolving.js'
import { keepingReferences, type Resolved } from './saving.js'

/** The options of `references`. */
export interface ReferencesOptions {
  /** How many milliseconds one reference may take. @default 30000 */
  readonly timeout?: number
  /** How many references are resolved at a time. @default 8 */
  readonly concurrency?: number
}

const LONGEST_TIMER = 2 ** 31 - 1

function check(resolvers: Readonly<Record<string, Resolver>>, timeout: number, concurrency: number): void {
  if (!isPlainObject(resolvers))
    fail('invalid_option', 'references expected a resolver for each scheme, as in { op: resolver }')
  for (const [scheme, resolver] of Object.entries(resolvers)) {
    if (!/^[a-z][a-z\d+.-]*$/i.test(scheme))
      fail('invalid_option', `expected a scheme such as op, found ${JSON.stringify(scheme)}`)
    if (typeof resolver !== 'function') fail('invalid_option', `expected the resolver of ${scheme} to be a function`)
  }
  if (!(timeout > 0 && timeout <= LONGEST_TIMER))
    fail('invalid_option', 'expected timeout to be a positive number of milliseconds')
  if (!Number.isInteger(concurrency) || concurrency < 1)
    fail('invalid_option', 'expected concurrency to be a positive integer')
}

function isPromise(layer: Layer | Promise<Layer>): layer is Promise<Layer> {
  return typeof (layer as Promise<Layer> | undefined)?.then === 'function'
}

/** What the last load that succeeded found. */
interface Loaded {
  readonly context: LoadContext
  readonly calling: Calling
  readonly layers: readonly ConfigNode[]
  readonly answers: ReadonlyMap<string, Answer>
  readonly resolved: readonly Resolved[]
}

/**
 * Wraps a provider so that each value such as `op://vault/item/field`, whose scheme is a key of `resolvers`, is replaced by
 * the secret that it names. It is asynchronous.
 */
export function references(
  provider: Provider,
  resolvers: Readonly<Record<string, Resolver>>,
  { timeout = 30_000, concurrency = 8 }: ReferencesOptions = {},
): Provider {
  check(resolvers, timeout, concurrency)
  const schemes = Object.keys(resolvers)
  // Copied, so that a node which several keys share is a reference at each of them.
  const layersIn = (layer: Layer, { limits }: LoadContext): ConfigNode[] =>
    layersOf(fromPlain(layer, {}, limits)).map((root) => root.clone())
  let last: Loaded | undefined

  const wrapped = wrapProvider(provider, {
    async load(context) {
      // Later providers start as soon as this waits, so the entries of a synchronous one are withheld before that.
      const loading = provider.load(context)
      const layers = layersIn(isPromise(loading) ? await loading : loading, context)
      markRelayed(layers, context)
      const entries = new Entries(context, referencesIn(layers, schemes), schemes)
      entries.withhold()
      // A call that cannot wait has failed after this, and so runs no resolver.
      await loading
      const { within } = variablesIn(context)
      const calling = { resolvers, timeout, concurrency, within, signal: context.signal }
      const answers = new Map<string, Answer>()
      const { root, resolved } = await resolveLayers(layers, answers, calling, context, entries)
      last = { context, calling, layers, answers, resolved }
      return root
    },
    async write(edits, context) {
      const loaded = last ?? fail('cannot_save', `${provider.name} has not loaded, so its references are not known`)
      const kept = keepingReferences(edits, loaded.resolved, loaded.layers, schemes)
      if (kept.length === 0) return
      // Only a reference that is new is resolved while the source is locked.
      const verify = async (layer: Layer): Promise<void> => {
        const calling = { ...loaded.calling, signal: context?.signal ?? loaded.calling.signal }
        const { root } = await resolveLayers(
          layersIn(layer, loaded.context),
          new Map(loaded.answers),
          calling,
          loaded.context,
        )
        await context?.verify(root)
      }
      await provider.write?.(kept, context && { ...context, verify })
    },
  })
  return madeAsynchronousBy('references', wrapped)
}
