import { type ConfigNode, fromPlain, type KeyPath, toPlain } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import { scrubbedIssues } from '../secrecy/scrub.js'
import { shapeAt } from '../shape/navigate.js'
import type { SchemaContext } from '../shape/standard-schema.js'
import { reportComplaints } from './complaints.js'
import { SCHEMA_DEFAULTS } from './defaults.js'
import { withOrigins } from './origins.js'
import type { Pass } from './pass.js'

/** Runs the schema on the subtree at `start`, and gives its output as a tree that has the input's origins. */
export function validate(tree: ConfigNode, pass: Pass, start: KeyPath = []): Eventually<ConfigNode> {
  const { rules, issues, warnings } = pass
  const { schema } = rules.options
  const input = tree.get(start) as ConfigNode
  if (!schema) return input

  const varve: SchemaContext = { tree: input, delimiter: rules.delimiter, warn: (issue) => warnings.push(issue) }
  return attempt(
    () => schema['~standard'].validate(input && toPlain(input), { libraryOptions: { varve } }),
    (result) => {
      if (result.issues) {
        reportComplaints(result.issues, tree, start, pass)
        return input
      }
      const output = fromPlain(result.value, SCHEMA_DEFAULTS, rules.limits)
      return withOrigins(output, input, shapeAt(rules.shape, start), start, pass)
    },
    (error) => {
      issues.push(...scrubbedIssues(error, 'invalid_value', rules, tree))
      return input
    },
  )
}
