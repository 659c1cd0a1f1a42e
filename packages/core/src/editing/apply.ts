import { type ConfigNode, fail, failLimit, fromPlain, type KeyPath, type Limits } from '@varve/tree'
import { bindKeys } from '../binding/bind-keys.js'
import type { BoundLayer } from '../kernel/layer.js'
import type { Edit } from '../kernel/provider.js'
import type { Rules } from '../resolve/rules.js'
import { isBuiltIn } from '../shape/built-ins.js'

/** The maps and lists that one batch of edits has made, and so may change. Each is copied once, however many edits it gets. */
type Drafts = Set<ConfigNode>

function draftOf(node: ConfigNode, drafts: Drafts): ConfigNode {
  if (drafts.has(node)) return node
  const draft = node.clone((child) => child)
  drafts.add(draft)
  return draft
}

/** A draft of `node` with `value` at a path. The maps on the way are made as patches, in case a list lies below. */
function withValue(node: ConfigNode | undefined, path: KeyPath, value: ConfigNode, drafts: Drafts): ConfigNode {
  const [key, ...rest] = path
  if (key === undefined) return value
  const draft = draftOf(node?.entries ? node : value.derive('map').hint({ patch: true }), drafts)
  return draft.setChild(key, withValue(draft.child(key), rest, value, drafts))
}

function withoutKey(node: ConfigNode, path: KeyPath, drafts: Drafts): ConfigNode {
  const [key = '', ...rest] = path
  const child = node.child(key)
  if (!child) return node
  const draft = draftOf(node, drafts)
  const left = rest.length > 0 ? withoutKey(child, rest, drafts) : undefined
  // A map goes with its last key, so that nothing is left to hide the layers below. An item of a list stays.
  const isEmptied = left?.kind === 'map' && left.entries?.size === 0 && !node.isArray()
  if (left && !isEmptied) draft.setChild(key, left)
  else draft.deleteChild(key)
  return draft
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
  const drafts: Drafts = new Set()
  let root = tree
  for (const { path, value } of edits) {
    if (path.length === 0) fail('invalid_path', 'expected a path with a key')
    if (path.length > limits.depth) failLimit('depth', limits)
    if (value === undefined) root = withoutKey(root, path, drafts)
    else root = withValue(root, path, toNode(value, source, limits), drafts)
  }
  return bindKeys(root, provider, rules)
}
