import {
  type ConfigNode,
  createIssue,
  equal,
  fail,
  failLimit,
  formatOrigin,
  fromPlain,
  type Hints,
  type Issue,
  type KeyPath,
  parseCollection,
  type Source,
} from '@varve/tree'
import { collect, throwIfAny } from '../kernel/eventually.js'
import type { Rules } from '../resolve/rules.js'
import { childShape, type Shape } from '../shape/shape.js'
import { unalias } from './aliases.js'
import { keysLike, matchName } from './match-name.js'

/** Fills in values that depend on the merged tree. */
export type Finish = (merged: ConfigNode, rules: Rules) => ConfigNode

/** The hints that only the kernel and its wrappers use. */
export interface KernelHints extends Hints {
  /** The path as the source spells it, where binding changed it. */
  readonly written?: KeyPath
  /** The value is not final until this has run. */
  readonly finish?: Finish
}

/** The kernel's own copy of a layer. */
export interface BoundLayer {
  /** The keys, in their declared spelling. */
  readonly tree: ConfigNode
  /** Variables and flags, which are bound later, against the layers below. */
  readonly names: readonly (readonly [KeyPath, ConfigNode])[]
  readonly finishers: ReadonlySet<Finish>
}

/** Turns text into the list or map that is declared, so that it merges like one. */
export function spread(node: ConfigNode, shape: Shape | undefined): ConfigNode {
  const { types = [], choices } = shape ?? {}
  if (!types.length || (node.hints as KernelHints)?.finish) return node
  if (node.hints?.repeatable && types.includes('array') && !types.includes('object')) {
    // Like any list that is not written as one, it has a text, and so is saved only whole.
    return node.derive('array', undefined, '').setChild('0', node)
  }
  // A declared type overrules what env guessed.
  const text =
    node.hints?.loose && node.text !== undefined ? node.derive('leaf', node.text, node.text).hint(node.hints) : node
  if (typeof text.value !== 'string' || (types.includes('string') && !choices) || choices?.includes(text.value))
    return text
  return (
    (types.includes('object') && parseCollection(text, 'map')) ||
    (types.includes('array') && !(types.includes('null') && text.value === 'null') && parseCollection(text, 'array')) ||
    text
  )
}

/** Puts a node into a tree that is being built. Two spellings of one key must agree. */
function place(parent: ConfigNode, [key = '', ...rest]: KeyPath, node: ConfigNode, at: KeyPath, rules: Rules): void {
  const path = [...at, key]
  const old = parent.child(key)
  if (rest.length && (!old || old.entries)) {
    if (!old) parent.setChild(key, node.derive('map').hint({ patch: true }))
    place(parent.child(key) as ConfigNode, rest, node, path, rules)
  } else if (!old) parent.setChild(key, node)
  else if (old.kind === 'map' && node.kind === 'map') {
    for (const [name, child] of node.entries ?? []) place(old, [name], child, path, rules)
  } else if (rest.length || !equal(old, node)) {
    fail('duplicate_key', `also set by ${formatOrigin(old.origin)}`, path.join(rules.delimiter), node.origin)
  }
}

function ambiguous(keys: readonly string[], node: ConfigNode): Issue {
  return createIssue('ambiguous_key', `this name fits both ${keys.join(' and ')}`, '', node.origin)
}

/**
 * Copies a tree, giving each key its declared spelling and each node its provider. For a whole layer it also moves
 * aliased keys home and sets names aside; for the subtree at `start` it does not.
 */
export function bindKeys(raw: ConfigNode, provider: string | undefined, rules: Rules, start?: KeyPath): BoundLayer {
  const { limits, aliases } = rules
  const names: [KeyPath, ConfigNode][] = []
  const finishers = new Set<Finish>()
  const issues: Issue[] = []
  const moved: [KeyPath, ConfigNode][] = []
  const path = [...(start ?? [])]
  const written = [...(start ?? [])]
  let count = 0
  let seen: Source | undefined
  let stamped: Source

  const copy = (given: ConfigNode, shape: Shape | undefined): ConfigNode | undefined => {
    const loose = given.hints?.loose && !start
    const node = shape && !loose ? spread(given, shape) : given
    const out = loose ? node.clone() : node.derive(node.kind, node.value, node.text)
    if (node.from !== seen) {
      seen = node.from
      stamped = provider && provider !== seen.provider ? { ...seen, provider } : seen
    }
    out.from = stamped
    out.hints = node.hints
    if (path.length > limits.depth) failLimit('depth', limits, out.origin)
    if (++count > limits.nodes) failLimit('nodes', limits, out.origin)
    const finish = (node.hints as KernelHints)?.finish
    if (finish) finishers.add(finish)
    if (loose) return void names.push([[...written], out])
    if (!node.entries?.size) return out
    if (shape?.types.includes('array') && node.kind === 'map') out.hint({ patch: true })

    const simple = !shape && !aliases.length && path.length < limits.depth
    node.entries.forEach((child, name) => {
      // Most nodes are leaves with nothing to bind, and a large file is mostly these.
      if (simple && !child.entries && !child.hints && child.from === seen && ++count <= limits.nodes) {
        const leaf = child.derive('leaf', child.value, child.text)
        leaf.from = stamped
        out.setChild(name, leaf)
        return
      }
      const like = !shape?.fields || shape.fields.has(name) || name.includes('.') ? [] : keysLike(shape.fields, name)
      const key = like[0] ?? name
      if (like[1]) issues.push(ambiguous(like, child))
      path.push(key)
      written.push(name)
      const bound = copy(child, shape && childShape(shape, key))
      if (bound) {
        const real = aliases.length && !start ? unalias(path, aliases) : path
        if (key !== name || real !== path) bound.hint({ written: [...written] } as KernelHints)
        if (real !== path) moved.push([real, bound])
        else if (out.hasChild(key)) collect(issues, () => place(out, [key], bound, path.slice(0, -1), rules))
        else out.setChild(key, bound)
      }
      path.pop()
      written.pop()
    })
    // A map that held only names or aliases is gone with them.
    return out.entries?.size ? out : undefined
  }

  const tree = copy(raw, path.reduce(childShape, rules.bindable)) ?? raw.derive('map')
  for (const [real, node] of moved) collect(issues, () => place(tree, real, node, [], rules))
  throwIfAny(issues)
  return { tree, names, finishers }
}

/** Checks and binds what a provider loaded. */
export function bindLayers(layer: unknown, provider: string, rules: Rules): BoundLayer[] {
  const root = fromPlain(layer, { provider }, rules.limits)
  if (root.kind !== 'map') fail('root_not_map', 'expected a map of keys at the top', '', root.origin)
  return (root.hints?.layers ?? [root]).map((each) => bindKeys(each, provider, rules))
}

/** Binds a layer's variables and flags to declared keys and to the keys of `below`, and gives the layer's whole tree. */
export function bindNames(layer: BoundLayer, below: ConfigNode | undefined, rules: Rules, issues: Issue[]): ConfigNode {
  if (!layer.names.length) return layer.tree
  const tree = layer.tree.clone()
  for (const [written, node] of layer.names) {
    const { paths, known } = matchName(written, rules.bindable, below)
    const { from, hints } = node
    if (paths[1])
      issues.push(
        ambiguous(
          paths.map((path) => path.join(rules.delimiter)),
          node,
        ),
      )
    else if (!known && hints?.ifUnknown) issues.push(createIssue('unknown_flag', hints.ifUnknown, '', node.origin))
    else {
      const path = unalias(paths[0] as KeyPath, rules.aliases)
      collect(issues, () => {
        const bound = bindKeys(node, from.provider, rules, path).tree
        place(tree, path, bound.hint({ written, loose: false } as KernelHints), [], rules)
      })
    }
  }
  return tree
}
