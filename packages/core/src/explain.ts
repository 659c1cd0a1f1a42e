import { type ConfigNode, fromPlain, type KeyPath } from '@varve/tree'
import { childShape } from './declare/shape.js'
import { redact } from './secrets.js'
import type { Snapshot } from './snapshot.js'
import { SCHEMA_DEFAULTS } from './steps/convert.js'
import type { Explanation } from './types/config.js'

/** Explains the value at `path`, naming it without its first `skip` keys. */
export function explain({ tree, strata, rules }: Snapshot, path: KeyPath, skip: number): Explanation {
  const node = tree.get(path)
  const fallback = path.reduce(childShape, rules.shape)?.default
  const candidates = [
    fallback === undefined ? fallback : fromPlain(fallback, SCHEMA_DEFAULTS),
    ...strata.map(({ own }) => own.get(path)),
  ].filter((each) => each) as ConfigNode[]
  // The highest layer with the key supplied it, and a map under a map is merged into it, not hidden.
  candidates.pop()
  // Appending hides nothing, and moves the items of the higher layers.
  if (
    path.some(
      (_, index) =>
        rules.rule?.(path.slice(0, index + 1)) === 'append' && tree.get(path.slice(0, index + 1))?.isArray(),
    )
  )
    candidates.length = 0
  return {
    path: path.slice(skip).join(rules.delimiter),
    value: redact(node, path, tree, rules),
    origin: node?.origin,
    shadowed: candidates
      .filter((each) => node && (each.kind !== 'map' || node.kind !== 'map' || rules.rule?.(path) === 'replace'))
      .map((each) => ({ value: redact(each, path, tree, rules), origin: each.origin }))
      .reverse(),
  }
}
