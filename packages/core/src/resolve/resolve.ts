import { ConfigError, type ConfigNode, createIssue, type Issue, type KeyPath } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import type { Merged, Resolved } from '../kernel/snapshot.js'
import { hideFromLogs } from '../secrecy/logging.js'
import { scrubbedIssues, scrubber } from '../secrecy/scrub.js'
import { finish } from './finish.js'
import { freeze } from './freeze.js'
import type { Rules } from './rules.js'
import { type Validated, validate } from './validate.js'

function undescribed(): Issue {
  const effect = 'text is not converted, no flag or unprefixed variable is read, and no key is declared secret'
  const remedy = 'use described(schema, jsonSchema) from @varve/schema'
  return createIssue('undescribed_schema', `the schema cannot describe its keys, so ${effect}; ${remedy}`)
}

function loadWarnings({ slots, rules }: Merged<Rules>): Issue[] {
  const warnings = slots.flatMap((slot) => slot.warnings ?? [])
  return rules.options.unknownKeys === 'allow' ? warnings.filter(({ code }) => code !== 'unknown_key') : warnings
}

/** Freezes values so that logging them shows no secret. */
export function freezeValues(tree: ConfigNode, rules: Rules, previous?: Resolved, path?: KeyPath): unknown {
  // Only these two are kept by the values, since the rules as a whole lead to every provider.
  const { secret, isExempt } = rules
  const secrecy = { secret, isExempt }
  return freeze(tree, previous, (values, at, marked) => hideFromLogs(values, at, marked, secrecy), path)
}

/** Takes merged layers through conversion, the schema and `validate` to values, or throws all that is wrong. */
export function resolve(
  merged: Merged<Rules>,
  previous: Resolved | undefined,
  input: ConfigNode = finish(merged),
): Eventually<Resolved> {
  const { rules, slots } = merged
  const refuse = (error: unknown): never => {
    throw new ConfigError(scrubbedIssues(error, 'invalid_config', rules, input))
  }

  const accept = ({ tree, issues, warnings }: Validated): Eventually<Resolved> => {
    // A typo is often why another key is missing, so it is listed with the failure.
    if (issues.length > 0) throw new ConfigError([...issues, ...warnings.filter(({ code }) => code === 'unknown_key')])
    const values = freezeValues(tree, rules, previous)
    return attempt(
      () => rules.options.validate?.(values as never),
      () => ({
        tree,
        values,
        warnings: [...loadWarnings(merged), ...warnings, ...(rules.isUndescribed ? [undescribed()] : [])],
      }),
      refuse,
    )
  }
  return attempt(() => validate(input, { rules, slots, issues: merged.issues, warnings: [] }), accept, refuse)
}

/** Takes the secrets of the current values out of what a provider threw. Varve's own messages hold none. */
export function scrubFailures(issues: readonly Issue[], rules: Rules, current: Resolved | undefined): Issue[] {
  const scrub = scrubber(rules, current ? [current.tree] : [])
  return issues.map((issue) => (issue.code === 'provider_failed' ? { ...issue, message: scrub(issue.message) } : issue))
}
