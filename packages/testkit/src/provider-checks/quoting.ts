import { CANARY, demandNoQuote, GARBAGE } from '../canary.js'
import type { Checks } from '../run.js'
import type { Fixture } from '../subject.js'
import { type Setup, type Trial, withTrial } from '../trial.js'
import { failureOf, latch, succeeds, within } from '../waiting.js'

const SECRETS: Fixture = { level: CANARY, app: { title: CANARY, mode: CANARY } }

/** Calls `load`, and adds what it warns of to `warnings`. */
function load(trial: Trial, warnings: unknown[]): unknown {
  return trial.subject.provider.load({ ...trial.context(), warn: (warning) => void warnings.push(warning) })
}

async function warningsOfGoodLoad(trial: Trial): Promise<unknown[]> {
  const warnings: unknown[] = []
  // A failure to load is for the `load` check to report.
  await failureOf(() => within(trial.timeout, 'load did not end', load(trial, warnings)))
  await within(trial.timeout, 'close did not end', trial.subject.provider.close?.())
  return warnings
}

/** What a load and a write throw or warn of. They are called directly, so that no message of the kernel's is blamed on them. */
async function errorsOfUse(trial: Trial): Promise<unknown[]> {
  const { provider, reopen } = trial.subject
  const errors: unknown[] = []
  const uses: (() => unknown)[] = [() => load(trial, errors)]
  // A write to a broken source may retry for long, so it is tried only where reopen() invites more checks of writes.
  if (reopen) uses.push(() => provider.write?.([{ path: ['level'], value: 'two' }]))
  for (const use of uses) {
    const failure = await within(trial.timeout, 'a call on a broken source did not end', failureOf(use))
    if (failure) errors.push(failure.error)
  }
  return errors
}

async function errorsOnFirstUse(trial: Trial): Promise<unknown[]> {
  if (!trial.subject.corrupt) return []
  await trial.subject.corrupt()
  const errors = await errorsOfUse(trial)
  await within(trial.timeout, 'close did not end', trial.subject.provider.close?.())
  return errors
}

async function errorsAfterGoodLoad(trial: Trial): Promise<unknown[]> {
  const { subject, timeout, patience } = trial
  if (!subject.corrupt) return []
  const errors: unknown[] = []
  const noticed = latch()
  let broken = false
  const stop = subject.provider.watch?.({
    changed() {
      if (broken) noticed.release()
    },
    failed(error) {
      errors.push(error)
      noticed.release()
    },
  })
  try {
    await trial.open()
    broken = true
    // A corrupt() that has some other use for its argument may throw, which is no fault of the provider.
    const refused = await failureOf(() => within(timeout, 'corrupt did not end', subject.corrupt?.(GARBAGE)))
    if (refused) return []
    if (stop) await succeeds(patience, noticed.released)
  } finally {
    await within(timeout, 'the watch did not stop', stop?.())
  }
  return [...errors, ...(await errorsOfUse(trial))]
}

/** The check that no error or warning shows what the source holds. */
export function quotingChecks(setup: Setup): Checks {
  return {
    async quoting() {
      const errors = [
        ...(await withTrial(setup, errorsOnFirstUse, SECRETS)),
        ...(await withTrial(setup, errorsAfterGoodLoad, SECRETS)),
      ]
      const warnings = await withTrial(setup, warningsOfGoodLoad, SECRETS)
      for (const problem of [...errors, ...warnings]) demandNoQuote(problem)
      return errors.length > 0
    },
  }
}
