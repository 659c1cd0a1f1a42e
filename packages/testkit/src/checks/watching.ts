import type { Config } from '@varve/core'
import { type Checks, demand } from '../run.js'
import { type Fixture, SECOND, THIRD } from '../subject.js'
import { type Setup, type Trial, withTrial } from '../trial.js'
import { within } from '../waiting.js'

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

/** The checks of `watch`. */
export function watchingChecks(setup: Setup): Checks {
  return {
    watch: () => withTrial(setup, signalsChanges),
    unwatch: () => withTrial(setup, stopsSignalling),
  }
}
