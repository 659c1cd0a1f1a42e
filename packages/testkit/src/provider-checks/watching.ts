import type { Config } from '@varve/core'
import { type Checks, demand } from '../run.js'
import { type Fixture, SECOND, THIRD } from '../subject.js'
import { type Setup, type Trial, withTrial } from '../trial.js'
import { failureOf, latch, succeeds, within } from '../waiting.js'

/** Changes the source, and waits until its watch has brought the change to `config`. */
async function demandArrival(
  trial: Trial,
  config: Config,
  values: Fixture,
  complaint = 'a change was not signalled',
): Promise<void> {
  await trial.update(values)
  const arrived = new Promise<void>((done) => {
    const look = (): void => {
      if (config.get('level') === values.level) done()
    }
    config.onChange(look)
    look()
  })
  await within(trial.timeout, complaint, arrived)
}

async function signalsChanges(trial: Trial): Promise<boolean> {
  if (!trial.subject.provider.watch) return false
  demand(trial.subject.update, 'the subject needs update() for its watch to be checked')
  const config = await trial.open({ watch: true })
  await demandArrival(trial, config, SECOND)
  await demandArrival(trial, config, THIRD)
  return true
}

async function stopsSignalling(trial: Trial): Promise<boolean> {
  const { provider, update } = trial.subject
  if (!provider.watch || !update) return false
  let signals = 0
  const stop = provider.watch({ changed: () => signals++, failed() {} })
  demand(typeof stop === 'function', 'watch must return the function that stops it')
  await within(trial.timeout, 'the watch did not stop', stop())
  const before = signals
  // A second watch shows when the change has gone round, so that nothing needs a sleep.
  await demandArrival(trial, await trial.open({ watch: true }), SECOND)
  demand(signals === before, 'a watch signalled after it was stopped')
  return true
}

/** Returns whether `update` undoes `corrupt`, as it does for a malformed file but not for a stopped server. */
async function isRepairable(trial: Trial): Promise<boolean> {
  const { provider, corrupt, update } = trial.subject
  if (!provider.watch || !corrupt || !update) return false
  await trial.subject.corrupt?.()
  const repair = async (): Promise<void> => {
    await trial.update(SECOND)
    const config = await trial.open()
    demand(config.get('level') === SECOND.level, 'the source is still broken')
  }
  return succeeds(trial.patience, repair())
}

async function watchesPastError(trial: Trial): Promise<void> {
  const noticed = latch()
  const config = await trial.open({ watch: true, onError: noticed.release })
  await trial.subject.corrupt?.()
  // Not every way to break a source reaches its watch. The provider then meets the error in a load.
  if (!(await succeeds(trial.patience, noticed.released))) await failureOf(() => trial.reload(config))
  await demandArrival(trial, config, SECOND, 'a change after an error was not signalled')
}

/** The checks of `watch`. */
export function watchingChecks(setup: Setup): Checks {
  return {
    watch: () => withTrial(setup, signalsChanges),
    unwatch: () => withTrial(setup, stopsSignalling),
    recovery: async () => (await withTrial(setup, isRepairable)) && withTrial(setup, watchesPastError),
  }
}
