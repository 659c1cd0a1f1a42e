import type { Checks } from '../run.js'
import { type Setup, type Trial, withTrial } from '../trial.js'
import { within } from '../waiting.js'

async function closesTwice(trial: Trial): Promise<boolean> {
  const { provider } = trial.subject
  if (!provider.close) return false
  await trial.open()
  for (const time of ['first', 'second']) await within(trial.timeout, `a ${time} close did not end`, provider.close())
  return true
}

/** The checks of `close`. */
export function closingChecks(setup: Setup): Checks {
  return {
    close: () => withTrial(setup, closesTwice),
  }
}
