import type { Format, LoadContext, Provider, WriteContext } from '@varve/core'
import type { ConfigNode } from '@varve/tree'
import { saveEdits } from '../saving/save.js'
import { type Location, locate } from '../source/location.js'
import { oneFileProvider } from '../source/one-file.js'
import {
  combined,
  loadScan,
  type Plan,
  type Provide,
  readingProvider,
  type SourceOptions,
  whenReady,
} from '../source/provider.js'
import type { Content } from '../source/read.js'
import { WatchedScans } from '../watching/scans.js'

/** Skips `verify` if the caller is a copy of this provider with its own `load`, since that may give another layer. */
function contextFor(
  caller: Provider | undefined,
  provider: Provider,
  context: WriteContext | undefined,
): WriteContext | undefined {
  return context && caller && caller.load !== provider.load ? { signal: context.signal, verify() {} } : context
}

/** The reading provider of a plan, with watching and, if the plan has a target, saving. */
export function fileProvider(plan: Plan, options: SourceOptions): Provider {
  const { poll, encoding, inPlace } = options
  const { target } = plan
  const scans = new WatchedScans(plan)
  /** The last file that parsed. */
  let lastParsed: Content | undefined
  let lastContext: LoadContext | undefined

  /** A save is checked together with what the edited file imports. */
  const verifyingImports = (context: WriteContext, location: Location): WriteContext => ({
    ...context,
    async verify(root) {
      // The next load gives the warnings.
      const quiet = { ...(lastContext as LoadContext), limits: scans.limits, warn() {} }
      await context.verify(await combined(plan, [{ location, size: 0, root: root as ConfigNode }], quiet, options))
    },
  })

  const provider: Provider = {
    ...readingProvider(plan, options),
    // A copy whose `watch` the application has removed is unwatched on purpose.
    ...{ [Symbol.for('varve.readsOnce')]: false },
    load(context) {
      lastContext = context
      return scans.load(context.limits, (scan, read) =>
        whenReady(loadScan(plan, scan, context, options, read), (root) => {
          lastParsed = scan.contents[0]
          return root
        }),
      )
    },
    watch: (events) => scans.watch(events, poll),
    ...(target && {
      loadBeforeWrite: true,
      async write(this: Provider | undefined, edits, given) {
        const [location, format] = await target(scans.limits)
        const own = contextFor(this, provider, given)
        const context = own && options.imports ? verifyingImports(own, location) : own
        const parsed = lastParsed?.location === location ? lastParsed.bytes : undefined
        await saveEdits({ location, format, limits: scans.limits, encoding, inPlace, parsed }, edits, context)
        scans.believeNow()
      },
    }),
  }
  return provider
}

/** A provider that reads, watches and saves one file. With a function for its format, it is asynchronous. */
export function singleFile(
  path: string | URL,
  format: Format | (() => Promise<Format>),
  options: SourceOptions,
  spellKey?: (key: readonly string[]) => string,
  parseImport?: Plan['parse'],
): Provider {
  const location = locate(path)
  const target: Plan['target'] = async () => [location, typeof format === 'function' ? await format() : format]
  const provide: Provide = (plan) => fileProvider({ ...plan, target }, options)
  return oneFileProvider(provide, location, format, options, spellKey, parseImport)
}
