import { type ConfigNode, failLimit, type Issue, type KeyPath } from '@varve/tree'
import type { CoreHints } from '../../binding/hints.js'
import { collect, throwIfAny } from '../../kernel/issues.js'
import type { Rules } from '../../resolve/rules.js'

/** Text, or a key whose value is not known until every layer is merged. */
export type Part = string | { readonly key: string; readonly fallback?: readonly Part[] }

export interface Pending extends CoreHints {
  readonly parts?: readonly Part[]
}

/** Counts what references produce and how deep they go, so that a bomb stops early. */
export function budget({
  limits,
}: Pick<Rules, 'limits'>): (name: 'bytes' | 'nodes' | 'depth', amount: number, at: ConfigNode) => void {
  const used = { bytes: 0, nodes: 0, depth: 0 }
  return (name, amount, at) => {
    used[name] = (name === 'depth' ? 0 : used[name]) + amount
    if (used[name] > limits[name]) failLimit(name, limits, at.origin)
  }
}

/** Runs `action` on every key, and throws all that went wrong; past a limit, nothing more is tried. */
export function everywhere(root: ConfigNode, action: (node: ConfigNode, path: KeyPath) => void): void {
  const issues: Issue[] = []
  root.walk((node, path) => {
    if (issues.at(-1)?.code !== 'limit_exceeded') collect(issues, () => action(node, path))
  })
  throwIfAny([...new Map(issues.map((issue) => [issue.message, issue])).values()])
}
