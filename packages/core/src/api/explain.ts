import { type ConfigNode, fromPlain, type KeyPath } from '@varve/tree'
import type { Snapshot } from '../kernel/snapshot.js'
import { SCHEMA_DEFAULTS } from '../resolve/convert.js'
import { redact } from '../secrecy/redact.js'
import { childShape } from '../shape/shape.js'
import type { Explanation } from './config-types.js'

/** What the layers under the one that supplied `node` have at its path, highest first. */
function hiddenBy(node: ConfigNode, { tree, strata, rules }: Snapshot, path: KeyPath): ConfigNode[] {
  const appends = (at: KeyPath): boolean => rules.rule?.(at) === 'append' && !!tree.get(at)?.isArray()
  // Appending hides nothing, and moves the items of the higher layers.
  if (path.some((_, index) => appends(path.slice(0, index + 1)))) return []
  const fallback = path.reduce(childShape, rules.shape)?.default
  const candidates = strata.flatMap(({ own }) => own.get(path) ?? []).reverse()
  if (fallback !== undefined) candidates.push(fromPlain(fallback, SCHEMA_DEFAULTS))
  // The highest layer with the key supplied it, and a map under a map is merged into it, not hidden.
  const merges = node.kind === 'map' && rules.rule?.(path) !== 'replace'
  return candidates.slice(1).filter((each) => !merges || each.kind !== 'map')
}

/** Explains the value at `path`, naming it without its first `skip` keys. */
export function explain(snapshot: Snapshot, path: KeyPath, skip: number): Explanation {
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
