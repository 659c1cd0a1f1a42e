import { type ConfigNode, fail, failLimit, fromPlain, type KeyPath, type Limits } from '@varve/tree'
import { bindKeys } from '../binding/bind-keys.js'
import type { BoundLayer } from '../kernel/layer.js'
import type { Edit } from '../kernel/provider.js'
import type { Rules } from '../resolve/rules.js'
import { isBuiltIn } from '../shape/built-ins.js'

/** A copy of `node` with `value` at a path. The maps on the way are made as patches, in case a list lies below. */
function withValue(node: ConfigNode | undefined, path: KeyPath, value: ConfigNode): ConfigNode {
  const [key, ...rest] = path
  if (key === undefined) return value
  const copy = node?.entries ? node.clone((child) => child) : value.derive('map').hint({ patch: true })
  return copy.setChild(key, withValue(copy.child(key), rest, value))
}

function withoutKey(node: ConfigNode, path: KeyPath): ConfigNode {
  const [key = '', ...rest] = path
  const child = node.child(key)
  if (!child) return node
  const copy = node.clone((each) => each)
  const left = rest.length > 0 ? withoutKey(child, rest) : undefined
  // A map goes with its last key, so that nothing is left to hide the layers below. An item of a list stays.
  const isEmptied = left?.kind === 'map' && left.entries?.size === 0 && !node.isArray()
  if (left && !isEmptied) copy.setChild(key, left)
  else copy.deleteChild(key)
  return copy
}

/** The caller of `set` may hold on to an instance, so one that only looks the same must not stay in its place. */
function toNode(value: unknown, source: string, limits: Limits): ConfigNode {
  const root = fromPlain(value, { name: source }, limits)
  root.walk((node) => {
    const isInstance = typeof node.value === 'object' && node.value !== null
    if (isInstance && !isBuiltIn(node.value, 'Date')) node.hint({ unique: true })
  })
  return root
}

/** A new layer: `tree` with the edits made. Its values belong to `provider`, and the new ones come from `source`. */
export function applyEdits(
  tree: ConfigNode,
  edits: readonly Edit[],
  provider: string,
  source: string,
  rules: Rules,
): BoundLayer {
  const { limits } = rules
  let root = tree
  for (const { path, value } of edits) {
    if (path.length === 0) fail('invalid_path', 'expected a path with a key')
    if (path.length > limits.depth) failLimit('depth', limits)
    root = value === undefined ? withoutKey(root, path) : withValue(root, path, toNode(value, source, limits))
  }
  return bindKeys(root, provider, rules)
}
