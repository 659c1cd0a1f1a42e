import { type ConfigNode, createIssue, type KeyPath } from '@varve/tree'
import { nearest } from '../binding/suggest.js'
import type { Pass } from './pass.js'

/** Past a screenful of problems, suggestions cost more than they help. */
const MOST_SUGGESTIONS = 200

/** Reports a key that the schema does not declare, with the declared key beside it that may have been meant. */
export function reportUnknownKey(node: ConfigNode, path: KeyPath, declared: Iterable<string>, pass: Pass): void {
  const { rules, issues, warnings } = pass
  const suggests = issues.length + warnings.length < MOST_SUGGESTIONS
  const near = suggests ? nearest(path.at(-1) as string, declared) : undefined
  const hint = near ? `; did you mean ${path.with(-1, near).join(rules.delimiter)}?` : ''
  const list = rules.options.unknownKeys === 'error' ? issues : warnings
  list.push(createIssue('unknown_key', `unknown key${hint}`, path.join(rules.delimiter), node.origin))
}
