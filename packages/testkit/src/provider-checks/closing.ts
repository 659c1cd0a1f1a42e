import type { Config, Provider } from '@varve/core'
import { type HandleTracker, trackHandles } from '../handles.js'
import { type Checks, demand } from '../run.js'
import { type Fixture, SECOND, THIRD } from '../subject.js'
import { type Setup, type Trial, withTrial } from '../trial.js'
import { latch, pause, succeeds, within } from '../waiting.js'

const LOOK_MS = 10
/** A loop that polls holds no timer while it reads, so one look that finds nothing is not enough. */
const QUIET_LOOKS = 3

async function closesTwice(trial: Trial): Promise<boolean> {
  const { provider } = trial.subject
  if (!provider.close) return false
  await trial.open()
  for (const time of ['first', 'second']) await within(trial.timeout, `a ${time} close did not end`, provider.close())
  return true
}

/** Takes a provider through one watch: a load, a change, another load and the stop. */
async function exercise(
  trial: Trial,
  provider: Provider,
  change: () => Promise<void>,
  opened?: Config,
): Promise<Config> {
  const signalled = latch()
  const stop = provider.watch?.({ changed: signalled.release, failed() {} })
  try {
    const config = opened ?? (await trial.open({ providers: [provider] }))
    await change()
    if (stop && trial.subject.update) await succeeds(trial.patience, signalled.released)
    await trial.reload(config)
    return config
  } finally {
    await within(trial.timeout, 'the watch did not stop', stop?.())
  }
}

/**
 * Tracks one use of a provider between two that are not tracked. A client that the subject lent it may open a
 * connection on its first use, and start an idle timer after its last, and neither is the provider's to free.
 */
async function useTracked(trial: Trial, tracker: HandleTracker): Promise<void> {
  const { provider } = trial.subject
  const changeTo = (values: Fixture) => (): Promise<void> => tracker.ignore(() => trial.update(values))
  const config = await exercise(trial, provider, changeTo(SECOND))
  await tracker.track(async () => {
    // A second provider also shows what is opened only once in a provider's life.
    const second = await trial.reopen()
    await exercise(trial, second ?? provider, changeTo(THIRD), second ? undefined : config)
  })
  await trial.reload(config)
}

async function demandNoneAlive(tracker: HandleTracker, timeout: number): Promise<void> {
  let quietLooks = 0
  for (let waited = 0; quietLooks < QUIET_LOOKS; waited += LOOK_MS) {
    await pause(LOOK_MS)
    const alive = tracker.alive()
    quietLooks = alive.length > 0 ? 0 : quietLooks + 1
    demand(
      alive.length === 0 || waited < timeout,
      `still open ${timeout} ms after the watch stopped and the provider closed: ${alive.join(', ')}`,
    )
  }
}

async function freesHandles(setup: Setup): Promise<boolean> {
  const tracker = await trackHandles()
  if (!tracker) return false
  try {
    await withTrial(setup, (trial) => useTracked(trial, tracker))
    await demandNoneAlive(tracker, setup.timeout)
    return true
  } finally {
    tracker.stop()
  }
}

/** The checks of `close`, and of what is left after it. */
export function closingChecks(setup: Setup): Checks {
  return {
    close: () => withTrial(setup, closesTwice),
    leaks: () => freesHandles(setup),
  }
}
