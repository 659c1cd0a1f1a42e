import { ConfigError, type Issue } from './error.js'
import type { ConfigNode } from './node.js'
import type { KeyPath } from './path.js'

/**
 * Calls `check` on every node, stopping only at a limit, and throws one `ConfigError` with all the issues that it
 * threw.
 */
export function checkEveryNode(root: ConfigNode, check: (node: ConfigNode, path: KeyPath) => void): void {
  const issues = new Map<string, Issue>()
  let isPastLimit = false
  root.walk((node, path) => {
    if (isPastLimit) return false
    try {
      check(node, path)
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      for (const issue of error.issues) issues.set(issue.message, issue)
      isPastLimit = error.code === 'limit_exceeded'
    }
    return true
  })
  if (issues.size > 0) throw new ConfigError([...issues.values()])
}
