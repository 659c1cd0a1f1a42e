import { closingChecks } from './provider-checks/closing.js'
import { loadingChecks } from './provider-checks/loading.js'
import { quotingChecks } from './provider-checks/quoting.js'
import { watchingChecks } from './provider-checks/watching.js'
import { writingChecks } from './provider-checks/writing.js'
import { type Report, run } from './run.js'
import type { Fixture, Subject } from './subject.js'
import type { Setup } from './trial.js'

/** The options of `checkProvider`. */
export interface CheckOptions {
  /** The milliseconds to wait for any one step, such as a load or a change event. @default 5000 */
  readonly timeout?: number
}

/**
 * Checks a provider against the contract, under any test runner, and rejects with an error that lists each failure.
 * @param create - Is called at least once for each check, and must make a new source that holds the given values.
 */
export function checkProvider(
  create: (values: Fixture) => Subject | Promise<Subject>,
  { timeout = 5000 }: CheckOptions = {},
): Promise<Report> {
  const setup: Setup = { create, timeout }
  return run('The provider', {
    ...loadingChecks(setup),
    ...quotingChecks(setup),
    ...watchingChecks(setup),
    ...writingChecks(setup),
    ...closingChecks(setup),
  })
}
