import { type Checks, demand, demandSame } from '../run.js'
import { FIRST, type Fixture, NUMERALS, SECOND } from '../subject.js'
import { type Setup, type Trial, withTrial } from '../trial.js'
import { failureOf, within } from '../waiting.js'

function hasName({ subject: { provider } }: Trial): void {
  demand(typeof provider.name === 'string' && provider.name, 'expected a name')
}

async function loadsValues(trial: Trial): Promise<void> {
  const config = await trial.open()
  demandSame(config.values, FIRST, 'the values')
  await trial.reload(config)
  demandSame(config.values, FIRST, 'the values of a second load')
}

async function keepsText(trial: Trial): Promise<void> {
  demandSame((await trial.open()).values, NUMERALS, 'text that looks like numbers')
}

async function givesOrigins(trial: Trial): Promise<void> {
  const config = await trial.open()
  for (const { path, origin } of config.explain()) {
    demand(origin?.provider === trial.subject.provider.name && origin.source, `${path} has no source`)
    const { start, end } = origin.range ?? { start: { line: 1, column: 1 }, end: { line: 1, column: 1 } }
    const ordered = end.line > start.line || (end.line === start.line && end.column >= start.column)
    demand(
      start.line >= 1 && start.column >= 1 && ordered,
      `${path} has a range that does not count from 1, or runs backwards`,
    )
  }
}

async function reloads(trial: Trial): Promise<boolean> {
  if (!trial.subject.update) return false
  const config = await trial.open()
  await trial.update(SECOND)
  await trial.reload(config)
  demandSame(config.values, SECOND, 'the values after the source changed')
  return true
}

/** An `update` need not remove keys, so a second provider tells whether this one did. */
async function forgetsRemovedKeys(trial: Trial): Promise<void> {
  if (!trial.subject.reopen) return
  const config = await trial.open({ defaults: {} })
  const fewer = { app: { title: FIRST.app.title } } as Fixture
  let stored: unknown
  const unsupported = await failureOf(async () => {
    await within(trial.timeout, 'update did not end', trial.update(fewer))
    stored = await trial.stored(config)
  })
  if (unsupported) return
  await trial.reload(config)
  demandSame(config.values, stored, 'the values after keys were removed from the source')
}

async function demandRefusal(loading: Promise<unknown>, complaint: string): Promise<void> {
  const error = await loading.then(
    () => undefined,
    (thrown: Error) => thrown,
  )
  demand(error, complaint)
  demand(error.name === 'ConfigError', error.message)
}

async function refusesBrokenSource(trial: Trial): Promise<boolean> {
  if (!trial.subject.corrupt) return false
  await trial.subject.corrupt()
  await demandRefusal(trial.open(), 'a broken source loaded, so it looks like an empty or stale one')
  return true
}

async function refusesSourceThatBroke(trial: Trial): Promise<boolean> {
  // With no update(), the provider may be one that reads its source only once.
  if (!trial.subject.corrupt || !trial.subject.update) return false
  const config = await trial.open()
  await trial.subject.corrupt()
  await demandRefusal(trial.reload(config), 'a source that broke after a good load still loaded')
  return true
}

async function endsOnAbort(trial: Trial): Promise<void> {
  const { subject, timeout } = trial
  await subject.stall?.()
  const controller = new AbortController()
  const loading = (async () => subject.provider.load(trial.context(controller.signal)))()
  controller.abort()
  await within(timeout, 'load did not end after its signal aborted', Promise.allSettled([loading]))
  await subject.provider.close?.()
}

/** The checks of `name` and `load`. */
export function loadingChecks(setup: Setup): Checks {
  return {
    name: () => withTrial(setup, hasName),
    async load() {
      await withTrial(setup, loadsValues)
      await withTrial(setup, keepsText, NUMERALS)
    },
    origins: () => withTrial(setup, givesOrigins),
    async reload() {
      if (!(await withTrial(setup, reloads))) return false
      return withTrial(setup, forgetsRemovedKeys)
    },
    errors: () => withTrial(setup, refusesBrokenSource),
    stale: () => withTrial(setup, refusesSourceThatBroke),
    abort: () => withTrial(setup, endsOnAbort),
  }
}
