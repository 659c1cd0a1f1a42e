import { ConfigError, type ConfigNode, type Issue, type KeyPath } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import { withoutRepeats } from '../kernel/issues.js'
import type { Merged, Resolved } from '../kernel/snapshot.js'
import { hideFromLogs } from '../secrecy/logging.js'
import { scrubbedIssues, scrubber } from '../secrecy/scrub.js'
import { finish } from './finish.js'
import { freeze } from './freeze.js'
import type { Rules } from './rules.js'
import { type Validated, validate } from './validate.js'
import { warningsAbout } from './warnings.js'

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
  const { rules, slots, strata } = merged
  const refuse = (error: unknown): never => {
    throw new ConfigError(scrubbedIssues(error, 'invalid_config', rules, input))
  }

  const accept = ({ tree, issues, warnings }: Validated): Eventually<Resolved> => {
    // A typo is often why another key is missing, so it is listed with the failure.
    if (issues.length > 0) {
      const typos = warnings.filter(({ code }) => code === 'unknown_key')
      throw new ConfigError([...issues, ...typos.map((typo): Issue => ({ ...typo, warning: true }))])
    }
    const values = freezeValues(tree, rules, previous)
    return attempt(
      () => rules.options.validate?.(values as never),
      () => ({
        tree,
        values,
        warnings: warningsAbout(merged, warnings),
      }),
      refuse,
    )
  }
  return attempt(
    () => validate(input, { rules, slots, strata, issues: withoutRepeats(merged.issues), warnings: [] }),
    accept,
    refuse,
  )
}

/** Takes the secrets of the current values out of what a provider threw. Varve's own messages hold none. */
export function scrubFailures(issues: readonly Issue[], rules: Rules, current: Resolved | undefined): Issue[] {
  const scrub = scrubber(rules, current ? [current.tree] : [])
  return issues.map((issue) => (issue.code === 'provider_failed' ? { ...issue, message: scrub(issue.message) } : issue))
}
