import type { ConfigNode, Issue, KeyPath } from '@varve/tree'
import { collect, throwIfAny } from '../kernel/issues.js'
import type { BoundLayer } from '../kernel/layer.js'
import type { Shape } from '../kernel/shape.js'
import { childShape, shapeAt } from '../shape/navigate.js'
import { type Aliases, unalias } from './aliases.js'
import { copyLayer } from './copy-layer.js'
import { declaredPath, dottedKeysFrom, isPathUnderScalar, takeOut } from './dotted-keys.js'
import { addHints, hintsOf, withTwin } from './hints.js'
import { rejoinKeys } from './joined-keys.js'
import { place } from './place.js'
import type { BindingRules } from './rules.js'
import { ambiguousKey, keysLike } from './spelling.js'
import { spread } from './spread.js'

/** One tree while its keys are being bound. */
interface Binding {
  readonly rules: BindingRules
  readonly aliases: Aliases
  readonly issues: Issue[]
  /** What belongs at another path than it stands at: what has an alias on its way, and keys with dots. */
  readonly moved: { readonly path: KeyPath; readonly node: ConfigNode; readonly isDotted: boolean }[]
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

/** A key with dots is a path if that path is declared and the key is not. */
function keysFor(name: string, node: ConfigNode, shape: Shape, { rules, issues }: Binding): KeyPath {
  const parts = name.split(rules.delimiter)
  const mayBePath =
    parts.length > 1 && parts.length <= rules.limits.depth && shape.fields?.size && !shape.fields.has(name)
  const path = mayBePath ? declaredPath(shape, parts, rules.delimiter) : undefined
  return path ?? [respell(name, node, shape, issues)]
}

/** Has each key of a map remember its own path in the source, since the map may be merged into another spelling of it. */
function keepSpelling(map: ConfigNode, written: KeyPath): void {
  if (map.kind !== 'map' || map.text !== undefined) return
  for (const [key, child] of map.entries ?? []) {
    const own = hintsOf(child)?.written ?? [...written, key]
    keepSpelling(addHints(child, { written: own }), own)
  }
}

function bindChild(
  parent: ConfigNode,
  keys: KeyPath,
  written: KeyPath,
  child: ConfigNode,
  above: Place,
  binding: Binding,
): void {
  const { rules, aliases, issues } = binding
  const path = [...above.path, ...keys]
  const bound = bindNode(child, { path, written, shape: shapeAt(above.shape, keys) }, binding)
  if (!bound) return

  const [key = ''] = keys
  const real = unalias(path, aliases)
  const isDotted = keys.length > 1
  if (key !== written.at(-1) || real !== path) addHints(bound, { written })
  const moves = real !== path || isDotted
  if (moves || parent.hasChild(key)) keepSpelling(bound, written)
  if (moves) binding.moved.push({ path: real, node: bound, isDotted })
  else if (!parent.hasChild(key)) parent.setChild(key, bound)
  else collect(issues, () => place(parent, path, bound, rules.delimiter, above.path.length))
}

/** Takes out of an undeclared map what spells a declared key with dots, as `example: { com }` does `example.com`. */
function liftDottedKeys(parent: ConfigNode, name: string, map: ConfigNode, above: Place, binding: Binding): void {
  for (const [key, below] of dottedKeysFrom(above.shape as Shape, name, binding.rules.delimiter)) {
    const node = takeOut(map, below)
    if (node) bindChild(parent, [key], [...above.written, name, ...below], node, above, binding)
  }
}

function bindAsDottedKeys(parent: ConfigNode, keys: KeyPath, node: ConfigNode, above: Place, binding: Binding): void {
  if (node.kind !== 'map' || !node.entries?.size) {
    bindChild(parent, [keys.join('.')], [...above.written, ...keys], node, above, binding)
    return
  }
  for (const [key, child] of node.entries) bindAsDottedKeys(parent, [...keys, key], child, above, binding)
}

/** Gives undefined if nothing stays at this place, since all of it has moved. */
function bindNode(given: ConfigNode, at: Place, binding: Binding): ConfigNode | undefined {
  if (!at.shape) return given
  const node = spread(given, at.shape, binding.rules.limits)
  if (!node.entries?.size) return node

  const bound = node.clone(() => undefined)
  if (node.kind === 'map' && at.shape.types.includes('array')) bound.hint({ patch: true })
  for (const [name, child] of node.entries) {
    if (isPathUnderScalar(child, childShape(at.shape, name), at.shape)) {
      bindAsDottedKeys(bound, [name], child, at, binding)
      continue
    }
    let keys = keysFor(name, child, at.shape, binding)
    // Where any key is allowed, `ID` beside `id` is a key of its own.
    if (at.shape.items && keys.length === 1 && node.hasChild(keys[0] as string)) keys = [name]
    if (child.kind === 'map' && child.entries?.size && at.shape.fields?.has(keys[0] as string) === false) {
      liftDottedKeys(bound, name, child, at, binding)
      if (child.entries.size === 0) continue
    }
    bindChild(bound, keys, hintsOf(child)?.written ?? [...at.written, name], child, at, binding)
  }
  return bound.entries?.size ? bound : undefined
}

/** Binds the subtree at `path`. It may change the nodes that it is given, so those must be a private copy. */
function bind(top: ConfigNode, path: KeyPath, rules: BindingRules, aliases: Aliases): ConfigNode {
  const binding: Binding = { rules, aliases, issues: [], moved: [] }
  const tree =
    bindNode(top, { path, written: path, shape: shapeAt(rules.bindable, path) }, binding) ?? top.clone(() => undefined)
  for (const moved of binding.moved) {
    const keys = moved.path.slice(path.length)
    // Beside the nested key of the same path, the dotted one wins, as it does in a string path.
    const nested = moved.isDotted ? tree.get(keys) : undefined
    if (nested?.isLeaf()) tree.set(keys, withTwin(moved.node, nested, moved.path))
    else collect(binding.issues, () => place(tree, moved.path, moved.node, rules.delimiter, path.length))
  }
  throwIfAny(binding.issues)
  return tree
}

/** A layer's tree in which each key has its declared spelling, and aliased keys have moved home. */
export function bindTree(root: ConfigNode, rules: BindingRules): ConfigNode {
  return bind(root, [], rules, rules.aliases)
}

/** The value for one path, in which each key has its declared spelling. */
export function bindValue(node: ConfigNode, path: KeyPath, rules: BindingRules): ConfigNode {
  return bind(node, path, rules, [])
}

/** Copies a layer, and binds its keys to what is declared. */
export function bindKeys(root: ConfigNode, provider: string, rules: BindingRules, isHandedOver?: boolean): BoundLayer {
  const layer = copyLayer(root, provider, rules, isHandedOver)
  if (rules.delimiter !== '.') {
    for (const [above, section] of [[[], layer.tree] as const, ...layer.names])
      rejoinKeys(section, above, rules.delimiter)
  }
  return { ...layer, tree: bindTree(layer.tree, rules) }
}
