import type { ConfigNode, KeyPath } from '@varve/tree'
import type { SecrecyRules } from '../secrecy/classify.js'
import { hideCopyFromLogs } from '../secrecy/logging.js'
import { isBuiltIn } from '../shape/built-ins.js'

/** The values under a node, with no map, list or date shared. Any other instance is itself. */
export function copyValues(node: ConfigNode, path: KeyPath, rules: SecrecyRules, inSecret: boolean): unknown {
  if (!node.entries) return isBuiltIn(node.value, 'Date') ? new Date(node.value as Date) : node.value
  const isSecret = inSecret || node.hints?.secret === true
  const copy = (node.isArray() ? [] : {}) as Record<string, unknown>
  const marked: string[] = []
  for (const [key, child] of node.entries) {
    copy[key] = copyValues(child, [...path, key], rules, isSecret)
    if (isSecret || child.hints?.secret) marked.push(key)
  }
  hideCopyFromLogs(copy, path, marked, rules)
  return copy
}
