import { ConfigError, type ConfigNode, type Issue, type KeyPath } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import { issuesOf, withoutRepeats } from '../kernel/issues.js'
import type { Merged, Resolved } from '../kernel/snapshot.js'
import { hideFromLogs } from '../secrecy/logging.js'
import { finish } from './finish.js'
import { freeze } from './freeze.js'
import type { Rules } from './rules.js'
import { type Validated, validate } from './validate.js'
import { warningsAbout } from './warnings.js'

/** Freezes values, and makes them safe to log. */
export function freezeValues(tree: ConfigNode, rules: Rules, previous?: Resolved, path?: KeyPath): unknown {
  return freeze(tree, previous, (values, node, at) => hideFromLogs(values, node, at, rules), path)
}

function refuse(error: unknown): never {
  throw new ConfigError(issuesOf(error, 'invalid_config'))
}

/**
 * Takes merged layers through conversion, the schema and `validate` to values, or throws all that is wrong. `adjust` may
 * change the schema's output.
 */
export function resolve(
  merged: Merged<Rules>,
  previous: Resolved | undefined,
  input: ConfigNode = finish(merged),
  adjust: (output: ConfigNode) => ConfigNode = (output) => output,
): Eventually<Resolved> {
  const { rules, slots, strata, made } = merged
  made.push(input)

  const accept = ({ tree: output, issues, warnings }: Validated): Eventually<Resolved> => {
    // A typo is often why another key is missing, so it is listed with the failure.
    if (issues.length > 0) {
      const typos = warnings.filter(({ code }) => code === 'unknown_key')
      throw new ConfigError([...issues, ...typos.map((typo): Issue => ({ ...typo, warning: true }))])
    }
    const tree = adjust(output)
    made.push(tree)
    const values = freezeValues(tree, rules, previous)
    return attempt(
      () => rules.options.validate?.(values as never),
      () => ({ tree, values, warnings: warningsAbout(merged, warnings) }),
      refuse,
    )
  }
  const pass = { rules, slots, strata, issues: withoutRepeats(merged.issues), warnings: [] }
  return attempt(() => validate(input, pass), accept, refuse)
}
