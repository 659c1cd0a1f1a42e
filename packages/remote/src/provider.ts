import { resolve } from 'node:path'
import type { LoadContext, Provider } from '@varve/core'
import { ConfigError, type ConfigNode, createIssue, DEFAULT_LIMITS, fail, failLimit } from '@varve/tree'
import { readCache, writeCache } from './cache.js'
import { sameEntries } from './entries.js'
import { isOutage } from './failure.js'
import { type LayoutOptions, layoutFor } from './layout.js'
import { keepFollowing, Rotation } from './recovery.js'
import { runSave } from './save.js'
import type { Call, Entry, State, Store } from './store.js'
import { type TlsOptions, wasNeverSent } from './transport.js'

/** The options that all providers of key/value stores share. */
export interface RemoteOptions extends LayoutOptions {
  /** The provider's name. @default the kind of store and the prefix or key, as in 'etcd:app/' */
  readonly name?: string
  /** The TLS settings, with which an address that has no scheme means HTTPS. */
  readonly tls?: TlsOptions
  /** The milliseconds to wait for each request. @default 5000 */
  readonly timeout?: number
  /** A file that keeps the last good data, so that the program can start while the store is unreachable. */
  readonly cacheFile?: string
}

/** What a layer is read with before any load has said otherwise. */
const BEFORE_LOAD = { shape: { types: [] }, limits: DEFAULT_LIMITS, delimiter: '.' }

function ignore(): void {}

/** Makes a provider from a store, adding failover, a watch that reconnects, compare-and-swap saves and the cache. */
export function storeProvider(store: Store, options: RemoteOptions): Provider {
  if (!store.endpoints.length) fail('invalid_option', 'expected at least one endpoint')
  const layout = layoutFor(options)
  const { selection } = layout
  const cacheFile = options.cacheFile && resolve(options.cacheFile)
  const identity = `${store.kind}:${store.scope ?? ''}:${selection.key}`
  const rotation = new Rotation(store.endpoints)
  const watches = new Set<AbortController>()
  let limits = DEFAULT_LIMITS
  let lastLoad: LoadContext | undefined
  /** The last state that came from the store, and the one that a watch has published since. */
  let seen: State | undefined
  let published: State | undefined
  /** What the current layer was made from, which a save compares against. */
  let basis: readonly Entry[] | undefined
  let cached: readonly Entry[] | undefined
  let lastReadFailed = false

  const call = (endpoint: URL, signal: AbortSignal): Call => ({ endpoint, selection, limits, signal })

  const toTree = (entries: readonly Entry[], context: LoadContext): ConfigNode => {
    const size = entries.reduce((sum, { key, value }) => sum + key.length + value.length, 0)
    if (size > limits.bytes) failLimit('bytes', limits, { provider: '', source: selection.key })
    return layout.toTree(entries, context)
  }

  const build = (entries: readonly Entry[], context: LoadContext): ConfigNode => {
    const tree = toTree(entries, context)
    basis = entries
    return tree
  }

  const fromCache = (error: unknown, context: LoadContext): ConfigNode => {
    // Once the store has answered, the snapshot in memory is at least as new as the file.
    if (!cacheFile || seen || !isOutage(error)) throw error
    const found = readCache(cacheFile, identity)
    const origin = { provider: '', source: cacheFile }
    if (typeof found === 'string')
      throw new ConfigError([
        ...error.issues,
        createIssue('cache_unusable', `the cache cannot be used: ${found}`, '', origin),
      ])
    context.warn(
      createIssue('using_cache', `${error.issues[0]?.message}; using the data saved at ${found.savedAt}`, '', origin),
    )
    return build(found.entries, context)
  }

  return {
    name: options.name ?? `${store.kind}:${selection.key}`,
    unnamed: !options.name,
    spell: (path) => `${layout.spell(path)} in ${store.kind}`,

    async load(context) {
      limits = context.limits ?? DEFAULT_LIMITS
      lastLoad = context
      // A watch can lag behind a direct read, and must not take the layer back in time.
      let state = published && (!seen || published.revision >= seen.revision) ? published : undefined
      published = undefined
      try {
        state ??= await rotation.attempt((endpoint) => store.read(call(endpoint, context.signal)))
      } catch (error) {
        lastReadFailed = true
        return fromCache(error, context)
      }
      lastReadFailed = false
      const { entries } = state
      seen = state
      context.onApplied?.(() => {
        if (cacheFile && !(cached && sameEntries(cached, entries))) writeCache(cacheFile, identity, entries)
        cached = entries
      })
      return build(entries, context)
    },

    watch(events) {
      const controller = new AbortController()
      const { signal } = controller
      watches.add(controller)
      const follow = async (endpoint: URL, answered: () => void): Promise<void> => {
        let connected = false
        try {
          await store.follow(call(endpoint, signal), (state) => {
            connected = true
            const isLoaded = !published && !lastReadFailed && seen && sameEntries(seen.entries, state.entries)
            if (!signal.aborted && !isLoaded) {
              published = state
              events.changed()
            }
            answered()
          })
        } catch (error) {
          // A connection that drops is routine. It is an outage only if no endpoint takes a new one.
          if (!connected || !isOutage(error)) throw error
          // Try the next endpoint first, since this one may be frozen, or may allow reads but no watch.
          rotation.leave(endpoint)
        }
      }
      // Begun a moment later, when the first load has given the limits. Until that load succeeds, it reports the failures.
      const running = Promise.resolve().then(() =>
        keepFollowing((answered) => rotation.attempt((endpoint) => follow(endpoint, answered)), signal, {
          failed: (error) => seen && events.failed(error),
          // Only a load ends the state `failing`, so one is needed even if no key has changed.
          recovered: () => seen && events.changed(),
        }),
      )
      return () => {
        watches.delete(controller)
        controller.abort()
        return running
      }
    },

    // A save is refused if a key has changed since the configuration loaded it.
    loadBeforeWrite: false,
    async write(edits, context) {
      const signal = context?.signal ?? new AbortController().signal
      // The warnings of a layer that is only verified would be given again when it is loaded.
      const quiet: LoadContext = { ...BEFORE_LOAD, ...lastLoad, signal, warn: ignore, onApplied: ignore }
      await runSave({
        loaded: basis,
        signal,
        plan: (entries) => layout.toOperations(entries, edits),
        read: () => rotation.attempt((endpoint) => store.read(call(endpoint, signal))),
        verify: (entries) => context?.verify(toTree(entries, quiet)),
        commit: (operations, state) =>
          rotation.attempt(
            (endpoint) => store.commit({ ...call(endpoint, signal), verified: context && state }, operations),
            wasNeverSent,
          ),
      })
      // The next load must see this write, which what a watch has published so far may not hold.
      published = undefined
    },

    close() {
      for (const controller of watches) controller.abort()
    },
  }
}
