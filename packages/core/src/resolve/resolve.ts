import { ConfigError, type ConfigNode, type Issue, type KeyPath } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import type { Merged, Resolved } from '../kernel/snapshot.js'
import { hideFromLogs } from '../secrecy/logging.js'
import { scrubbedIssues } from '../secrecy/scrub.js'
import { convert } from './convert.js'
import { finish } from './finish.js'
import { freeze } from './freeze.js'
import type { Pass } from './pass.js'
import type { Rules } from './rules.js'
import { validate } from './validate.js'

/** Freezes values so that logging them shows no secret. */
export function freezeValues(tree: ConfigNode, rules: Rules, previous?: Resolved, path?: KeyPath): unknown {
  return freeze(tree, previous, (values, at, marked) => hideFromLogs(values, at, marked, rules.secret), path)
}

/** Takes merged layers through conversion, the schema and `validate` to values, or throws all that is wrong. */
export function resolve(merged: Merged<Rules>, previous: Resolved | undefined): Eventually<Resolved> {
  const { rules, slots, issues } = merged
  const warnings: Issue[] = []
  const pass: Pass = { rules, slots, issues, warnings }
  const input = finish(merged)
  const refuse = (error: unknown): never => {
    throw new ConfigError(scrubbedIssues(error, 'invalid_config', rules, input))
  }

  const accept = (tree: ConfigNode): Eventually<Resolved> => {
    // A typo is often why another key is missing, so it is listed with the failure.
    if (issues.length > 0) throw new ConfigError([...issues, ...warnings.filter(({ code }) => code === 'unknown_key')])
    const values = freezeValues(tree, rules, previous)
    return attempt(
      () => rules.options.validate?.(values as never),
      () => ({ tree, values, warnings }),
      refuse,
    )
  }
  return attempt(() => validate(convert(input, pass), pass), accept, refuse)
}
