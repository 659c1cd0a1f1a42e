import { type ConfigNode, failLimit, fromPlain, isPlainObject, type Limits, type Source } from '@varve/tree'
import { variableHintsOf } from '../environment/hints.js'
import type { BoundLayer, Finish, KernelRules, NameGroup, Naming } from '../kernel/layer.js'
import { hintsOf } from './hints.js'
import { setAside } from './set-aside.js'

/** One tree while it is being copied. */
interface Copying {
  readonly provider: string
  readonly limits: Limits
  readonly finishers: Set<Finish>
  readonly names: NameGroup[]
  readonly naming: Map<ConfigNode, Naming>
  hasCopies: boolean
  hasVariables: boolean
  readsVariables: boolean
  /** The keys down to the node that is being copied. */
  readonly path: string[]
  count: number
  /** The last source that was met, and its copy with the provider's name. Most neighbours share one. */
  source?: Source
  stamped?: Source
}

function stamp(source: Source, copying: Copying): Source {
  if (source !== copying.source) {
    const { provider } = copying
    copying.source = source
    copying.stamped = provider && provider !== source.provider ? { ...source, provider } : source
  }
  return copying.stamped as Source
}

/** Copies a node without its children, and counts it against the limits. */
function copyAlone(node: ConfigNode, copying: Copying): ConfigNode {
  const copy = node.derive(node.kind, node.value, node.text)
  copy.from = stamp(node.from, copying)
  copy.hints = node.hints

  const { limits } = copying
  copying.count++
  if (copying.path.length > limits.depth) failLimit('depth', limits, copy.origin)
  if (copying.count > limits.nodes) failLimit('nodes', limits, copy.origin)
  if (node.hints) noteFacts(node, copying)
  return copy
}

/** Turns the hints that concern the whole layer into its fields. */
function noteFacts(node: ConfigNode, copying: Copying): void {
  const { finish, hasCopies } = hintsOf(node) ?? {}
  const { variable, standsFor, references } = variableHintsOf(node)
  if (finish) copying.finishers.add(finish)
  if (hasCopies) copying.hasCopies = true
  if (variable || standsFor || references) copying.hasVariables = true
  if (standsFor || references) copying.readsVariables = true
}

/** Gives undefined if nothing stays at this place, since it was a name or held only names. */
function copyTree(given: ConfigNode, copying: Copying, inName: boolean): ConfigNode | undefined {
  // `ConfigNode.set` makes a leaf of any value, but a map or list must merge like one.
  const { value } = given
  const holdsData = typeof value === 'object' && (Array.isArray(value) || isPlainObject(value))
  const node = holdsData ? fromPlain(value, given.from, copying.limits).hint(given.hints) : given
  const isName = !inName && node.hints?.loose === true
  const copy = copyAlone(node, copying)
  // `forEach` makes no pair for each entry, which was measured to matter for a large file.
  node.entries?.forEach((child, key) => {
    copying.path.push(key)
    const childCopy = copyTree(child, copying, inName || isName)
    copying.path.pop()
    if (childCopy) copy.setChild(key, childCopy)
  })
  if (isName) setAside(copying, copying.path, copy)
  const isEmptied = node.entries?.size && !copy.entries?.size
  return isName || isEmptied ? undefined : copy
}

/** Copies a layer within the limits, gives each node its provider, and sets variables and flags aside. */
export function copyLayer(
  root: ConfigNode,
  provider: string,
  { limits, bindable }: KernelRules,
  isHandedOver = false,
): BoundLayer {
  const copying: Copying = {
    provider,
    limits,
    finishers: new Set(),
    names: [],
    naming: new Map(),
    hasCopies: false,
    hasVariables: false,
    readsVariables: false,
    path: [],
    count: 0,
  }
  const layerOf = (tree: ConfigNode): BoundLayer => {
    const { names, naming, finishers, hasCopies, hasVariables, readsVariables } = copying
    return { tree, names, naming, finishers, hasCopies, hasVariables, readsVariables, shape: bindable }
  }
  // The copy was measured to take a quarter of a cold start with 10,000 keys.
  if (isHandedOver) {
    Object.assign(root.from, { provider })
    noteFacts(root, copying)
    return layerOf(root)
  }
  const tree = copyTree(root, copying, false) ?? root.derive('map')
  // Unmark a secret root, or the merge would make every layer's keys secret. Its children keep their marks.
  return layerOf(tree.hints?.secret ? tree.hint({ secret: false }) : tree)
}
