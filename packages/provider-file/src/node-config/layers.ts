import { afterMerge, isSecretName, type LoadContext, type MergedValues, type Shape } from '@varve/core'
import { type ConfigNode, fail, fromPlain, type KeyPath, type Limits, merge, stack, toPlain } from '@varve/tree'
import { guarded } from '../module/failure.js'
import { deferredFunction, rawContent } from './helpers.js'
import { type Marks, refusePromise } from './script.js'
import { viewAt } from './view.js'

/** The layers while they are being stacked. */
interface Stacking {
  readonly marks: Marks
  readonly limits: Limits
  readonly shape: Shape
  /** The layers below the one at hand. */
  readonly below: ConfigNode[]
  /** What each deferred value overrides. */
  readonly originals: Map<ConfigNode, ConfigNode | undefined>
  /** All the layers, merged. It is set before any deferred value is computed. */
  outline?: ConfigNode
}

/** An instance of one of the application's classes, whose fields node-config would merge. */
function isInstance(node: ConfigNode | undefined, { marks }: Stacking): boolean {
  const isObject = node !== undefined && Object.prototype.toString.call(node.value) === '[object Object]'
  return isObject && marks.get(node)?.kind !== 'raw'
}

/** A copy of what a function returns, in which no view of the configuration is left. */
function resultOf(node: ConfigNode, merged: MergedValues, limits: Limits, compute: () => unknown): unknown {
  const computeAndCopy = (): unknown => {
    const given = compute()
    const value = rawContent(given)?.value ?? given
    // node-config keeps such a key, with no value. `afterMerge` takes that only as a node.
    if (value === undefined) return node.derive('leaf')
    const tree = fromPlain(value, node.from, limits)
    tree.walk((part) => {
      refusePromise(part.value, merged.path, node)
      if (deferredFunction(part.value) || rawContent(part.value)) {
        fail('unsupported', 'defer or raw inside a deferred value is not supported', merged.path.join('.'), node.origin)
      }
    })
    return toPlain(tree)
  }
  return guarded(node.from, computeAndCopy, merged.path.join('.'))
}

/** Makes a deferred value or a getter wait for the merge. */
function postpone(node: ConfigNode, lower: ConfigNode | undefined, stacking: Stacking): void {
  const { marks, originals, limits } = stacking
  const mark = marks.get(node)
  const view = (path: KeyPath, merged: MergedValues): unknown =>
    viewAt(path, stacking.outline as ConfigNode, merged, stacking.shape)
  if (mark?.kind === 'getter') {
    afterMerge(node, (merged) =>
      resultOf(node, merged, limits, () => mark.compute.call(view(merged.path.slice(0, -1), merged))),
    )
  } else if (mark?.kind === 'deferred') {
    const original = lower && originals.has(lower) ? originals.get(lower) : lower
    originals.set(node, original)
    // The original is not read through the merge, so a secret inside it would go unnoticed.
    original?.walk((_, path) => {
      if (path.some(isSecretName)) node.hint({ secret: true })
    })
    afterMerge(node, (merged) => {
      const config = view([], merged)
      return resultOf(node, merged, limits, () => mark.compute.call(config, config, original && toPlain(original)))
    })
  }
}

/** No layer can say that it removes a key, or replaces a map whole, so the key is taken out of the layers below. */
function removeBelow(path: KeyPath, { below }: Stacking): void {
  for (const layer of below) {
    const parent = layer.get(path.slice(0, -1))
    if (parent?.kind === 'map') parent.deleteChild(path.at(-1) as string)
  }
}

/** Makes a node merge over `lower` as it would in node-config. */
function adapt(node: ConfigNode, lower: ConfigNode | undefined, path: KeyPath, stacking: Stacking): void {
  const kind = stacking.marks.get(node)?.kind
  if (kind === 'undefined') {
    if (lower) removeBelow(path, stacking)
    return
  }
  const merges = (side: ConfigNode | undefined): boolean => side?.kind === 'map' || isInstance(side, stacking)
  if (kind !== 'raw' && merges(node) && merges(lower) && (node.isLeaf() || lower?.isLeaf())) {
    const reason = 'an instance of a class cannot be merged with an object; use a plain object, or raw() to replace it'
    fail('unsupported', reason, path.join('.'), node.origin)
  }
  postpone(node, lower, stacking)

  const areMaps = node.kind === 'map' && lower?.kind === 'map'
  for (const [key, child] of node.entries ?? []) {
    if (stacking.marks.get(child)?.kind === 'undefined') node.deleteChild(key)
    adapt(child, areMaps && kind !== 'raw' ? lower.child(key) : undefined, [...path, key], stacking)
  }
  if (areMaps && kind === 'raw') removeBelow(path, stacking)
}

/** Stacks layers, lowest first, so that they merge as node-config merges them. It changes the nodes that it is given. */
export function stackLayers(layers: readonly ConfigNode[], marks: Marks, { limits, shape }: LoadContext): ConfigNode {
  const stacking: Stacking = { marks, limits, shape, below: [], originals: new Map() }
  const mergeBelow = (): ConfigNode | undefined =>
    stacking.below.reduce<ConfigNode | undefined>((lower, upper) => merge(lower, upper), undefined)
  for (const layer of layers) {
    adapt(layer, mergeBelow(), [], stacking)
    stacking.below.push(layer)
  }
  stacking.outline = mergeBelow()
  return stack(stacking.below)
}
