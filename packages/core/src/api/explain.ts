import type { ConfigNode, KeyPath } from '@varve/tree'
import type { Snapshot } from '../kernel/snapshot.js'
import { declaredDefault } from '../resolve/defaults.js'
import type { Rules } from '../resolve/rules.js'
import { shapeIn } from '../resolve/shape-in.js'
import { redact } from '../secrecy/redact.js'
import type { Explanation } from './config-types.js'

/** Returns whether two providers have read one variable, as `dotenvFiles` and `env` both do if it overrides an entry. */
function isSameVariable(a: ConfigNode, b: ConfigNode): boolean {
  const variable = a.hints?.variable
  return variable !== undefined && variable === b.hints?.variable && a.source === b.source && a.text === b.text
}

/** What the layers under the one that supplied `node` have at its path, highest first. */
function hiddenBy(node: ConfigNode, { tree, strata, rules }: Snapshot<Rules>, path: KeyPath): ConfigNode[] {
  const appends = (at: KeyPath): boolean => rules.rule?.(at) === 'append' && tree.get(at)?.kind === 'array'
  // Appending hides nothing, and moves the items of the higher layers.
  if (path.some((_, index) => appends(path.slice(0, index + 1)))) return []
  const fallback = declaredDefault(shapeIn(tree, rules.exact, path))
  const nodes = strata.flatMap(({ own }) => own.get(path) ?? []).reverse()
  const candidates = nodes.filter((each, index) => !nodes.slice(0, index).some((above) => isSameVariable(above, each)))
  if (fallback) candidates.push(fallback)
  // The highest layer with the key supplied it, and a map under a map is merged into it, not hidden.
  const merges = node.kind === 'map' && rules.rule?.(path) !== 'replace'
  return candidates.slice(1).filter((each) => !merges || each.kind !== 'map')
}

/** Explains the value at `path`, naming it without its first `skip` keys. */
export function explain(snapshot: Snapshot<Rules>, path: KeyPath, skip: number): Explanation {
  const { tree, rules } = snapshot
  const node = tree.get(path)
  const hidden = node ? hiddenBy(node, snapshot, path) : []
  return {
    path: path.slice(skip).join(rules.delimiter),
    value: redact(node, path, tree, rules),
    origin: node?.origin,
    shadowed: hidden.map((each) => ({ value: redact(each, path, tree, rules), origin: each.origin })),
  }
}
