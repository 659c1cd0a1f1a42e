import { type ConfigNode, fail, fromPlain, type KeyPath, toPlain } from '@varve/tree'
import type { Rules } from './rules.js'
import { isSecret, redact } from './secrets.js'
import { leafPaths, type Snapshot } from './snapshot.js'
import { type BoundLayer, bindKeys, type KernelHints } from './steps/bind.js'
import type { Edit } from './types/provider.js'

/** A new layer: `tree` with the edits made, each value from `source`. */
export function edited(
  tree: ConfigNode,
  edits: readonly Edit[],
  provider: string,
  source: string,
  rules: Rules,
): BoundLayer {
  const apply = (node: ConfigNode | undefined, [key, ...rest]: KeyPath, value?: ConfigNode): ConfigNode | undefined => {
    if (key === undefined) return value
    if (!value && !node?.child(key)) return node
    const out = node?.entries ? node.clone((child) => child) : (value as ConfigNode).derive('map').hint({ patch: true })
    const child = apply(out.child(key), rest, value)
    // A map that was made only to hold a value goes with it.
    if (child && (!child.hints?.patch || child.entries?.size)) out.setChild(key, child)
    else out.deleteChild(key)
    return out
  }
  const result = edits.reduce((root, { path, value }) => {
    const node = value === undefined ? value : fromPlain(value, { name: source }, rules.limits)
    if (!path.length || path.length > rules.limits.depth) {
      fail(
        path.length ? 'limit_exceeded' : 'invalid_path',
        `expected a path of 1 to ${rules.limits.depth} keys (limits.depth)`,
      )
    }
    return apply(root, path, node) as ConfigNode
  }, tree)
  return bindKeys(result, provider, rules)
}

/** One edit for each leaf of a value, so that a map is merged into what a source holds. */
export function leafEdits(path: KeyPath, value: unknown, rules: Rules): Edit[] {
  const node = fromPlain(value, {}, rules.limits)
  if (node.kind !== 'map' || (path.length && !node.entries?.size)) return [{ path, value: toPlain(node) }]
  return leafPaths(node).map((leaf) => ({ path: [...path, ...leaf], value: toPlain(node.get(leaf) as ConfigNode) }))
}

/** An edit as a provider needs it: with the source's own spelling of the path, and marked if secret. */
export function forSource({ path, value }: Edit, own: ConfigNode, { tree, rules }: Snapshot): Edit {
  let written = path
  let secret = isSecret(tree, path, rules)
  path.forEach((_, index) => {
    const above = path.slice(0, index)
    const spelt = (own.get(path.slice(0, index + 1))?.hints as KernelHints | undefined)?.written
    if (spelt) written = [...spelt, ...path.slice(index + 1)]
    // One item cannot be saved into a list that another layer holds, or into text that was read as a list or map.
    if (own.get(above)?.entries ? own.get(above)?.text !== undefined : tree.get(above)?.isArray()) {
      fail('cannot_save', 'this must be saved whole', above.join(rules.delimiter))
    }
  })
  redact(fromPlain(value), path, tree, rules, () => {
    secret = true
  })
  return { path: written, value, ...(secret && { secret }) }
}
