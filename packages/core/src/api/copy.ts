import type { ConfigNode, KeyPath } from '@varve/tree'
import type { SecrecyRules } from '../secrecy/classify.js'
import { hideCopyFromLogs } from '../secrecy/logging.js'
import { isBuiltIn } from '../shape/built-ins.js'

/** The values under a node, with no map, list or date shared. Any other instance is itself. */
export function copyValues(node: ConfigNode, path: KeyPath, rules: SecrecyRules): unknown {
  if (!node.entries) return isBuiltIn(node.value, 'Date') ? new Date(node.value as Date) : node.value
  const copy = (node.isArray() ? [] : {}) as Record<string, unknown>
  for (const [key, child] of node.entries) copy[key] = copyValues(child, [...path, key], rules)
  hideCopyFromLogs(copy, node, path, rules)
  return copy
}
