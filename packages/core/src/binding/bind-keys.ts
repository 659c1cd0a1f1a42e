import { type ConfigNode, failLimit, type Issue, type KeyPath, type Source } from '@varve/tree'
import { collect, throwIfAny } from '../kernel/issues.js'
import type { Shape } from '../kernel/shape.js'
import type { BoundLayer } from '../kernel/steps.js'
import { childShape, shapeAt } from '../shape/navigate.js'
import { unalias } from './aliases.js'
import { addHints, type Finish, hintsOf } from './hints.js'
import { place } from './place.js'
import type { BindingRules } from './rules.js'
import { ambiguousKey, keysLike } from './spelling.js'
import { spread } from './spread.js'

/** One tree while it is being copied. */
interface Copying {
  readonly rules: BindingRules
  readonly provider: string | undefined
  readonly issues: Issue[]
  readonly finishers: Set<Finish>
  readonly names: [written: KeyPath, node: ConfigNode][]
  readonly aliased: [real: KeyPath, node: ConfigNode][]
  count: number
  /** The last source that was met, and its copy with the provider's name. Most neighbours share one. */
  source?: Source
  stamped?: Source
}

/** Where a node stands. */
interface Place {
  readonly path: KeyPath
  /** The path as the source spells it. */
  readonly written: KeyPath
  readonly shape: Shape | undefined
  /** The node is part of a layer, not of a single value, so names are set aside and aliases are followed. */
  readonly inLayer: boolean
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
function copyAlone(node: ConfigNode, depth: number, copying: Copying): ConfigNode {
  const copy = node.derive(node.kind, node.value, node.text)
  copy.from = stamp(node.from, copying)
  copy.hints = node.hints

  const { limits } = copying.rules
  copying.count++
  if (depth > limits.depth) failLimit('depth', limits, copy.origin)
  if (copying.count > limits.nodes) failLimit('nodes', limits, copy.origin)
  const finish = hintsOf(node)?.finish
  if (finish) copying.finishers.add(finish)
  return copy
}

/** The declared key that a source's key stands for, or else that key itself. */
function respell(name: string, node: ConfigNode, shape: Shape | undefined, issues: Issue[]): string {
  if (!shape?.fields || shape.fields.has(name) || name.includes('.')) return name
  const keys = keysLike(shape.fields, name)
  if (keys.length > 1) issues.push(ambiguousKey(keys, node))
  return keys[0] ?? name
}

function copyChild(parent: ConfigNode, name: string, child: ConfigNode, above: Place, copying: Copying): void {
  const { rules, issues } = copying
  const key = respell(name, child, above.shape, issues)
  const path = [...above.path, key]
  const written = hintsOf(child)?.written ?? [...above.written, name]
  const copy = copyTree(child, { path, written, shape: childShape(above.shape, key), inLayer: above.inLayer }, copying)
  if (!copy) return

  const real = above.inLayer ? unalias(path, rules.aliases) : path
  if (key !== name || real !== path) addHints(copy, { written })
  if (real !== path) copying.aliased.push([real, copy])
  else if (parent.hasChild(key)) collect(issues, () => place(parent, path, copy, rules.delimiter, above.path.length))
  else parent.setChild(key, copy)
}

/** Gives undefined if nothing stays at this place, since all of it was names or aliases. */
function copyTree(given: ConfigNode, at: Place, copying: Copying): ConfigNode | undefined {
  if (at.inLayer && given.hints?.loose) {
    const value = copyTree(given, { ...at, shape: undefined, inLayer: false }, copying) as ConfigNode
    copying.names.push([at.written, value])
    return undefined
  }
  const node = at.shape ? spread(given, at.shape) : given
  const copy = copyAlone(node, at.path.length, copying)
  if (!node.entries?.size) return copy
  if (node.kind === 'map' && at.shape?.types.includes('array')) copy.hint({ patch: true })

  const isUndeclared = !at.shape && copying.rules.aliases.length === 0
  // Most of a large file is leaves with nothing to bind, and making their paths was measured to double this step.
  node.entries.forEach((child, name) => {
    if (isUndeclared && !child.entries && !child.hints)
      copy.setChild(name, copyAlone(child, at.path.length + 1, copying))
    else copyChild(copy, name, child, at, copying)
  })
  return copy.entries?.size ? copy : undefined
}

function startCopying(provider: string | undefined, rules: BindingRules): Copying {
  return { rules, provider, issues: [], finishers: new Set(), names: [], aliased: [], count: 0 }
}

/** Copies a layer. Each key gets its declared spelling, aliased keys move home, and names are set aside. */
export function bindKeys(root: ConfigNode, provider: string | undefined, rules: BindingRules): BoundLayer {
  const shape = rules.bindable
  const copying = startCopying(provider, rules)
  const { issues, names, finishers } = copying
  const tree = copyTree(root, { path: [], written: [], shape, inLayer: true }, copying) ?? root.derive('map')
  for (const [real, node] of copying.aliased) collect(issues, () => place(tree, real, node, rules.delimiter))
  throwIfAny(issues)
  return { tree, names, finishers, shape }
}

/** Copies the value for one path, and gives each key in it its declared spelling. */
export function bindValue(node: ConfigNode, path: KeyPath, rules: BindingRules): ConfigNode {
  const copying = startCopying(undefined, rules)
  const value = copyTree(node, { path, written: path, shape: shapeAt(rules.bindable, path), inLayer: false }, copying)
  throwIfAny(copying.issues)
  return value as ConfigNode
}
