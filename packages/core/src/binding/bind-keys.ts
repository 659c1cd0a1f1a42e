import type { ConfigNode, Issue, KeyPath } from '@varve/tree'
import { collect, throwIfAny } from '../kernel/issues.js'
import type { BoundLayer } from '../kernel/layer.js'
import type { Shape } from '../kernel/shape.js'
import { childShape, shapeAt } from '../shape/navigate.js'
import { type Aliases, unalias } from './aliases.js'
import { copyLayer } from './copy-layer.js'
import { addHints, hintsOf } from './hints.js'
import { place } from './place.js'
import type { BindingRules } from './rules.js'
import { ambiguousKey, keysLike } from './spelling.js'
import { spread } from './spread.js'

/** One tree while its keys are being bound. */
interface Binding {
  readonly rules: BindingRules
  readonly aliases: Aliases
  readonly issues: Issue[]
  readonly aliased: [real: KeyPath, node: ConfigNode][]
}

/** Where a node stands. */
interface Place {
  readonly path: KeyPath
  /** The path as the source spells it. */
  readonly written: KeyPath
  readonly shape: Shape | undefined
}

/** The declared key that a source's key stands for, or else that key itself. */
function respell(name: string, node: ConfigNode, shape: Shape, issues: Issue[]): string {
  if (!shape.fields || shape.fields.has(name) || name.includes('.')) return name
  const keys = keysLike(shape.fields, name)
  if (keys.length > 1) issues.push(ambiguousKey(keys, node))
  return keys[0] ?? name
}

function bindChild(parent: ConfigNode, name: string, child: ConfigNode, above: Place, binding: Binding): void {
  const { rules, aliases, issues } = binding
  const key = respell(name, child, above.shape as Shape, issues)
  const path = [...above.path, key]
  const written = hintsOf(child)?.written ?? [...above.written, name]
  const bound = bindNode(child, { path, written, shape: childShape(above.shape, key) }, binding)
  if (!bound) return

  const real = unalias(path, aliases)
  if (key !== name || real !== path) addHints(bound, { written })
  if (real !== path) binding.aliased.push([real, bound])
  else if (!parent.hasChild(key)) parent.setChild(key, bound)
  else collect(issues, () => place(parent, path, bound, rules.delimiter, above.path.length))
}

/** Gives undefined if nothing stays at this place, since all of it was aliases. */
function bindNode(given: ConfigNode, at: Place, binding: Binding): ConfigNode | undefined {
  if (!at.shape) return given
  const node = spread(given, at.shape, binding.rules.limits)
  if (!node.entries?.size) return node

  const bound = node.clone(() => undefined)
  if (node.kind === 'map' && at.shape.types.includes('array')) bound.hint({ patch: true })
  for (const [name, child] of node.entries) bindChild(bound, name, child, at, binding)
  return bound.entries?.size ? bound : undefined
}

// These two may change the nodes that they are given, so they take a private copy.

/** A layer's tree in which each key has its declared spelling, and aliased keys have moved home. */
export function bindTree(root: ConfigNode, rules: BindingRules): ConfigNode {
  const binding: Binding = { rules, aliases: rules.aliases, issues: [], aliased: [] }
  const tree = bindNode(root, { path: [], written: [], shape: rules.bindable }, binding) ?? root.derive('map')
  for (const [real, node] of binding.aliased) collect(binding.issues, () => place(tree, real, node, rules.delimiter))
  throwIfAny(binding.issues)
  return tree
}

/** The value for one path, in which each key has its declared spelling. */
export function bindValue(node: ConfigNode, path: KeyPath, rules: BindingRules): ConfigNode {
  const binding: Binding = { rules, aliases: [], issues: [], aliased: [] }
  const value = bindNode(node, { path, written: path, shape: shapeAt(rules.bindable, path) }, binding)
  throwIfAny(binding.issues)
  return value as ConfigNode
}

/** Copies a layer, and binds its keys to what is declared. */
export function bindKeys(root: ConfigNode, provider: string, rules: BindingRules): BoundLayer {
  const layer = copyLayer(root, provider, rules)
  return { ...layer, tree: bindTree(layer.tree, rules) }
}
