import { type ConfigNode, createIssue, type KeyPath } from '@varve/tree'
import { nearest } from '../binding/suggest.js'
import type { Pass } from './pass.js'

/** Past a screenful of problems, suggestions cost more than they help. */
const MOST_SUGGESTIONS = 200

/** Returns whether an undeclared `.env` entry is only a variable: under `strict`, or since a provider asks for it. */
function isVariable(node: ConfigNode, pass: Pass): boolean {
  const { variable = '', unprefixed } = node.hints ?? {}
  const isAsked = (...names: string[]): boolean =>
    pass.slots.some(({ usage }) => names.every((name) => usage?.asked.has(name)))
  if (unprefixed) return pass.rules.strict || isAsked(variable)
  if (node.from.locate && variable.endsWith('_FILE')) return isAsked(variable, variable.replace(/_+FILE$/, ''))
  return Boolean(node.entries?.size) && node.children().every((child) => isVariable(child, pass))
}

/** Reports a key that the schema does not declare, with the declared key beside it that may have been meant. */
export function reportUnknownKey(node: ConfigNode, path: KeyPath, declared: Iterable<string>, pass: Pass): void {
  const { rules, issues, warnings } = pass
  if (isVariable(node, pass)) return
  const suggests = issues.length + warnings.length < MOST_SUGGESTIONS
  const near = suggests ? nearest(path.at(-1) as string, declared) : undefined
  const hint = near ? `; did you mean ${path.with(-1, near).join(rules.delimiter)}?` : ''
  const list = rules.unknownKeys === 'error' ? issues : warnings
  list.push(createIssue('unknown_key', `unknown key${hint}`, path.join(rules.delimiter), node.origin))
}
