import { ConfigNode, type Issue, type KeyPath, toPlain } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import { issuesOf } from '../kernel/issues.js'
import { shapeAt } from '../shape/navigate.js'
import type { SchemaContext, SchemaResult, StandardSchema } from '../shape/standard-schema.js'
import type { Picks } from './choices.js'
import { complaintsOf } from './complaints.js'
import { convert } from './convert.js'
import { withOrigins } from './origins.js'
import type { Pass } from './pass.js'
import { reportComplaints } from './report.js'
import { retry, type Verdict } from './retry.js'
import { Trial } from './search.js'
import { readIssue } from './vendors.js'

/** A valid tree with origins, or the input with all that is wrong with it. */
export interface Validated {
  readonly tree: ConfigNode
  readonly issues: readonly Issue[]
  readonly warnings: readonly Issue[]
}

/** A tree that has a subtree at `start`, so that messages and secret patterns see whole paths. */
export function wholeTree(subtree: ConfigNode | undefined, start: KeyPath): ConfigNode {
  if (!subtree) return new ConfigNode()
  return start.length > 0 ? subtree.derive('map').set(start, subtree) : subtree
}

function convertAt(start: KeyPath, { conversion }: Trial): ConfigNode | undefined {
  const node = conversion.tree.get(start)
  return node && convert(node, shapeAt(conversion.rules.exact, start), { path: start }, conversion)
}

function judge(schema: StandardSchema, start: KeyPath, trial: Trial): Eventually<Verdict> {
  const input = convertAt(start, trial)
  const { rules, warnings } = trial.conversion
  const varve: SchemaContext = {
    tree: input as ConfigNode,
    delimiter: rules.delimiter,
    cwd: rules.cwd,
    warn: (issue) => warnings.push(issue),
  }
  return attempt<SchemaResult<unknown>, Verdict>(
    () => schema['~standard'].validate(input && toPlain(input), { libraryOptions: { varve } }),
    (result) => {
      if (!result.issues) return { input, trial, complaints: [], accepted: result }
      const issues = result.issues.flatMap(readIssue)
      return { input, trial, complaints: complaintsOf(issues, input, shapeAt(rules.exact, start), start) }
    },
    (error) => ({ input, trial, complaints: [], thrown: { error } }),
  )
}

function conclude({ input, trial: { conversion }, complaints, accepted, thrown }: Verdict, start: KeyPath): Validated {
  const { issues, warnings } = conversion
  const whole = wholeTree(input, start)
  if (accepted) return { tree: withOrigins(accepted.value, whole, start, conversion), issues, warnings }
  if (thrown) issues.push(...issuesOf(thrown.error, 'invalid_value'))
  else reportComplaints(complaints, whole, conversion)
  return { tree: whole, issues, warnings }
}

/** Converts the subtree at `start`, and runs the schema on it if there is one. */
export function validate(tree: ConfigNode, pass: Pass, start: KeyPath = []): Eventually<Validated> {
  const { schema } = pass.rules.options
  if (!schema) {
    const trial = new Trial(tree, pass)
    const { issues, warnings } = trial.conversion
    return { tree: convertAt(start, trial) as ConfigNode, issues, warnings }
  }
  const run = (picks?: Picks): Eventually<Verdict> => judge(schema, start, new Trial(tree, pass, picks))
  const retryIfAmbiguous = (first: Verdict): Eventually<Verdict> =>
    first.trial.choices.length > 0 ? retry(first, start, run) : first
  return attempt(
    () => attempt(run, retryIfAmbiguous),
    (verdict) => conclude(verdict, start),
  )
}
