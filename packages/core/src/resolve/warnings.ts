import { createIssue, type Issue } from '@varve/tree'
import { notedWarnings } from '../binding/notes.js'
import type { VariableSupply } from '../environment/supply.js'
import { suppliesIn, warningsOf } from '../kernel/dependents.js'
import { withoutRepeats } from '../kernel/issues.js'
import type { Merged } from '../kernel/snapshot.js'
import type { Rules } from './rules.js'

/** The key, among the options of a load, of a function that gives warnings about the `.env` entries. */
export const CHECK_ENTRIES: unique symbol = Symbol.for('varve.checkEntries')

export interface EntryCheck {
  readonly [CHECK_ENTRIES]?: (supplies: readonly VariableSupply[]) => Issue[]
}

function optionWarnings({ options, isUndescribed, shape }: Rules): Issue[] {
  if (isUndescribed) {
    const effect = 'text is not converted, no flag or unprefixed variable is read, and no key is declared secret'
    const remedy = 'use described(schema, jsonSchema) from @varve/schema'
    return [createIssue('undescribed_schema', `the schema cannot describe its keys, so ${effect}; ${remedy}`)]
  }
  if (options.unknownKeys !== 'error' || options.schema || shape.closed) return []
  const reason = "unknownKeys: 'error' has no effect without a schema, or strict: true with defaults"
  return [createIssue('option_ignored', reason)]
}

/** Every warning about valid values: those of the loads, of binding, of validation, and of the options. */
export function warningsAbout({ slots, strata, rules }: Merged<Rules>, validation: readonly Issue[]): Issue[] {
  const loading = warningsOf(slots).filter(({ code }) => code !== 'unknown_key' || rules.unknownKeys !== 'allow')
  const entries = (rules.options as EntryCheck)[CHECK_ENTRIES]?.(suppliesIn(slots)) ?? []
  return [...loading, ...entries, ...withoutRepeats(notedWarnings(strata)), ...validation, ...optionWarnings(rules)]
}
