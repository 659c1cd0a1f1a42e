import { type ConfigNode, createIssue, describeValue, type Issue, type KeyPath } from '@varve/tree'
import { isSecret } from '../secrecy/classify.js'
import { scrubber } from '../secrecy/scrub.js'
import type { SchemaIssue } from '../shape/standard-schema.js'
import { missing } from './missing.js'
import type { Pass } from './pass.js'
import type { Rules } from './rules.js'

/** A schema may list every allowed value in its message. */
const LONGEST_COMPLAINT = 300

/** The keys that a schema's complaint is about. */
export function pathOf({ path = [] }: SchemaIssue): KeyPath {
  return Array.from(path, (key) => String(typeof key === 'object' ? key.key : key))
}

function invalidValue(node: ConfigNode, path: KeyPath, message: string, tree: ConfigNode, rules: Rules): Issue {
  const shown = describeValue(node.clone().hint({ secret: isSecret(tree, path, rules) }))
  // arktype quotes the value itself, as "(was 5)".
  const reason = node.entries || message.includes('(was ') ? message : `${message}, found ${shown}`
  return createIssue('invalid_value', reason, path.join(rules.delimiter), path.length > 0 ? node.origin : undefined)
}

/** Turns what a schema said about the subtree at `start` into issues that name the key and the place. */
export function reportComplaints(
  complaints: readonly SchemaIssue[],
  tree: ConfigNode,
  start: KeyPath,
  pass: Pass,
): void {
  const { rules, issues } = pass
  const scrub = scrubber(rules, [tree])
  const reported = new Set(issues.map((issue) => issue.path))
  const isReported = (path: KeyPath): boolean =>
    path.some((_, index) => reported.has(path.slice(0, index + 1).join(rules.delimiter)))

  for (const complaint of complaints) {
    const path = [...start, ...pathOf(complaint)]
    if (isReported(path)) continue
    const node = tree.get(path)
    const message = scrub(complaint.message).slice(0, LONGEST_COMPLAINT)
    issues.push(node ? invalidValue(node, path, message, tree, rules) : missing(path, pass))
  }
}
