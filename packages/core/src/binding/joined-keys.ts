import type { ConfigNode, KeyPath } from '@varve/tree'
import { addHints } from './hints.js'

/** Gives the keys that a flat source has joined with dots the configuration's delimiter. It changes the tree. */
export function rejoinKeys(parent: ConfigNode, above: KeyPath, delimiter: string): void {
  if (!parent.entries) return
  for (const [key, child] of parent.entries) rejoinKeys(child, [...above, key], delimiter)
  const entries = [...parent.entries].map(([key, child]): [string, ConfigNode] => {
    const joined = child.hints?.joined
    if (joined?.join('.') !== key) return [key, child]
    return [joined.join(delimiter), addHints(child, { written: [...above, key] })]
  })
  parent.entries = new Map(entries)
}
