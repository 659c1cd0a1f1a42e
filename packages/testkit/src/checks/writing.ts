import type { Config } from '@varve/core'
import { type Checks, demandSame } from '../run.js'
import { type Setup, type Trial, withTrial } from '../trial.js'
import { within } from '../waiting.js'

const AWKWARD = 'a = b # c'
const CHANGES = { level: AWKWARD, 'app.mode': undefined, 'more.note': 'new' }
const CHANGED = { level: AWKWARD, app: { title: 'alpha' }, more: { note: 'new' } }

function save(trial: Trial, config: Config, changes: object): Promise<void> {
  return within(trial.timeout, 'write did not end', config.save(trial.subject.provider, { ...changes }))
}

async function appliesEdits(trial: Trial): Promise<boolean> {
  if (!trial.subject.provider.write) return false
  const config = await trial.open({ defaults: {} })
  await save(trial, config, CHANGES)
  demandSame(config.values, CHANGED, 'the values after a change, a delete and an add')
  return true
}

/** The checks of `write`. */
export function writingChecks(setup: Setup): Checks {
  return {
    write: () => withTrial(setup, appliesEdits),
  }
}
