import { type Config, type ConfigOptions, type LoadContext, loadConfig, type Provider } from '@varve/core'
import { DEFAULT_LIMITS } from '@varve/tree'
import { demand, demandSame, type Report, run, within } from './run.js'

/** What the checks put in a source. It is text under lower-case keys, which any source can hold. */
export type Fixture = {
  readonly level: string
  readonly app: { readonly title: string; readonly mode: string }
}

/** A provider, and the means to act on its source behind its back. */
export interface Subject {
  readonly provider: Provider
  /** Makes the source hold these values. A provider that watches needs it. */
  update?(values: Fixture): unknown
  /** Makes the source unreadable or malformed. */
  corrupt?(): unknown
  /** Makes the source stop answering, so that a load can end only by its signal. */
  stall?(): unknown
  /** Removes the source. */
  dispose?(): unknown
}

/** The options of `checkProvider`. */
export interface CheckOptions {
  /** Milliseconds to wait for anything. @default 5000 */
  readonly timeout?: number
}

const FIRST: Fixture = { level: 'one', app: { title: 'alpha', mode: 'plain' } }
const SECOND: Fixture = { level: 'two', app: { title: 'alpha', mode: 'fancy' } }
const THIRD: Fixture = { level: 'three', app: { title: 'gamma', mode: 'fancy' } }
const UNSET: Fixture = { level: 'unset', app: { title: 'unset', mode: 'unset' } }

function contextWith(signal: AbortSignal): LoadContext {
  return { shape: { types: [] }, signal, limits: DEFAULT_LIMITS, delimiter: '.', warn() {}, onApplied() {} }
}

/**
 * Checks a provider against the contract, under any test runner, and throws an error that lists each breach.
 * `create` is called for each check, and must make a new source that holds the given values.
 */
export function checkProvider(
  create: (values: Fixture) => Subject | Promise<Subject>,
  { timeout = 5000 }: CheckOptions = {},
): Promise<Report> {
  type Open = (options?: ConfigOptions) => Promise<Config>
  const using = (check: (subject: Subject, open: Open) => unknown) => async (): Promise<unknown> => {
    const subject = await create(FIRST)
    const ended = new AbortController()
    const quiet = { onWarning() {}, onError() {}, signal: ended.signal }
    const configs: Config[] = []
    const open: Open = async (options) => {
      const loading = loadConfig({ defaults: UNSET, providers: [subject.provider], ...quiet, ...(options as object) })
      configs.push((await within(timeout, 'load did not end', loading)) as Config)
      return configs.at(-1) as Config
    }
    try {
      return await check(subject, open)
    } finally {
      ended.abort()
      await within(timeout, 'close did not end', Promise.all(configs.map((config) => config.close()))).finally(() =>
        subject.dispose?.(),
      )
    }
  }

  const reaches = (config: Config, { level }: Fixture): Promise<unknown> =>
    within(
      timeout,
      'a change was not signalled',
      new Promise<void>((done) => {
        const look = (): unknown => config.get('level') === level && done()
        config.onChange(look)
        look()
      }),
    )

  return run('The provider', {
    name: using(({ provider }) => demand(typeof provider.name === 'string' && provider.name, 'expected a name')),

    load: using(async (_, open) => {
      const config = await open()
      demandSame(config.values, FIRST, 'the values')
      await within(timeout, 'a second load did not end', config.reload())
      demandSame(config.values, FIRST, 'the values of a second load')
    }),

    origins: using(async ({ provider }, open) => {
      for (const { path, origin } of (await open()).explain()) {
        demand(origin?.provider === provider.name && origin.source, `${path} has no source`)
        const { start, end } = origin.range ?? { start: { line: 1, column: 1 }, end: { line: 1, column: 1 } }
        const ordered = end.line > start.line || (end.line === start.line && end.column >= start.column)
        demand(
          start.line >= 1 && start.column >= 1 && ordered,
          `${path} has a range that does not count from 1, or runs backwards`,
        )
      }
    }),

    reload: using(async (subject, open) => {
      if (!subject.update) return false
      const config = await open()
      await subject.update(SECOND)
      await within(timeout, 'a second load did not end', config.reload())
      return demandSame(config.values, SECOND, 'the values after the source changed')
    }),

    errors: using(async (subject, open) => {
      if (!subject.corrupt) return false
      await subject.corrupt()
      const error = await open().then(
        () => undefined,
        (thrown: Error) => thrown,
      )
      demand(error, 'a broken source loaded, so it looks like an empty or stale one')
      return demand(error.name === 'ConfigError', error.message)
    }),

    abort: using(async (subject) => {
      await subject.stall?.()
      const controller = new AbortController()
      const loading = (async () => subject.provider.load(contextWith(controller.signal)))()
      controller.abort()
      await within(timeout, 'load did not end after its signal aborted', Promise.allSettled([loading]))
      await subject.provider.close?.()
    }),

    watch: using(async (subject, open) => {
      if (!subject.provider.watch) return false
      demand(subject.update, 'the subject needs update() for its watch to be checked')
      const config = await open({ watch: true })
      for (const values of [SECOND, THIRD]) {
        await subject.update(values)
        await reaches(config, values)
      }
      return true
    }),

    unwatch: using(async (subject, open) => {
      if (!subject.provider.watch || !subject.update) return false
      let signals = 0
      const stop = subject.provider.watch({ changed: () => signals++, failed() {} })
      demand(typeof stop === 'function', 'watch must return the function that stops it')
      await within(timeout, 'the watch did not stop', stop())
      const before = signals
      // A second watch shows when the change has gone round, so that nothing needs a sleep.
      const config = await open({ watch: true })
      await subject.update(SECOND)
      await reaches(config, SECOND)
      return demand(signals === before, 'a watch signalled after it was stopped')
    }),

    write: using(async ({ provider }, open) => {
      if (!provider.write) return false
      const config = await open({ defaults: {} })
      const awkward = 'a = b # c'
      await within(
        timeout,
        'write did not end',
        config.save(provider, { level: awkward, 'app.mode': undefined, 'more.note': 'new' }),
      )
      return demandSame(
        config.values,
        { level: awkward, app: { title: 'alpha' }, more: { note: 'new' } },
        'the values after a change, a delete and an add',
      )
    }),

    close: using(async ({ provider }, open) => {
      if (!provider.close) return false
      await open()
      for (const time of ['first', 'second']) await within(timeout, `a ${time} close did not end`, provider.close())
      return true
    }),
  })
}
