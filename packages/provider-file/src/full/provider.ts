import type { Format, Provider, WriteContext } from '@varve/core'
import type { ConfigNode } from '@varve/tree'
import { saveEdits } from '../saving/save.js'
import { locate } from '../source/location.js'
import { oneFileProvider } from '../source/one-file.js'
import { loadScan, type Plan, type Provide, readingProvider, type SourceOptions } from '../source/provider.js'
import type { Content } from '../source/read.js'
import { WatchedScans } from '../watching/scans.js'

/** A wrapper that is a copy of the provider with another `load` changes the layer, so ours is not the one to verify. */
function contextFor(
  caller: Provider | undefined,
  provider: Provider,
  context: WriteContext | undefined,
): WriteContext | undefined {
  return context && caller && caller.load !== provider.load ? { signal: context.signal, verify() {} } : context
}

/** The reading provider of a plan, with watching and, if the plan has a target, saving. */
export function fileProvider(plan: Plan, options: SourceOptions): Provider {
  const { optional, poll, encoding, inPlace } = options
  const { target } = plan
  const scans = new WatchedScans(plan)
  /** The last file that parsed. */
  let lastParsed: Content | undefined

  const provider: Provider = {
    ...readingProvider(plan, options),
    load(context) {
      const scan = scans.forLoad(context.limits)
      const remember = (root: ConfigNode): ConfigNode => {
        lastParsed = scan.contents[0]
        return root
      }
      const root = loadScan(plan, scan, context, optional)
      return root instanceof Promise ? root.then(remember) : remember(root)
    },
    watch: (events) => scans.watch(events, poll),
    ...(target && {
      loadBeforeWrite: true,
      async write(this: Provider | undefined, edits, given) {
        const context = contextFor(this, provider, given)
        const [location, format] = await target(scans.limits)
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
): Provider {
  const location = locate(path)
  const target: Plan['target'] = async () => [location, typeof format === 'function' ? await format() : format]
  const provide: Provide = (plan) => fileProvider({ ...plan, target }, options)
  return oneFileProvider(provide, location, format, options, spellKey)
}
