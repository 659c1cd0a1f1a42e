import {
  ConfigNode,
  equal,
  failLimit,
  fromPlain,
  isPlainObject,
  type KeyPath,
  type NodeKind,
  type Source,
} from '@varve/tree'
import { exposesAny, secretPartsOf } from '../secrecy/forms.js'
import { isBuiltIn } from '../shape/built-ins.js'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape, shapeAt } from '../shape/navigate.js'
import { hasDefault, SCHEMA_DEFAULTS } from './defaults.js'
import { Moves } from './moves.js'
import type { Pass } from './pass.js'
import { shapeOf } from './shape-in.js'
import { reportUnknownKey } from './unknown-keys.js'

/** Where a value comes from that a schema made, if it cannot be traced to the input. */
const SCHEMA: Source = { provider: 'schema', name: 'schema' }

/** Where a part of the output stands. */
interface Spot {
  readonly path: KeyPath
  /** The input at that path, or the leaf above it that it was made from. */
  readonly input: ConfigNode | undefined
  readonly shape: DetailedShape | undefined
  /** The nearest section of the input above it. */
  readonly section: KeyPath
  readonly inDefault: boolean
  /** A transform at or above it may have changed it. */
  readonly isTransformed: boolean
}

/** A subclass of Array has methods of its own, so it is kept whole like any instance. */
function kindOf(value: unknown): NodeKind {
  if (Array.isArray(value)) return value.constructor.name === 'Array' ? 'array' : 'leaf'
  return isPlainObject(value) ? 'map' : 'leaf'
}

/** An instance may keep what it was made from under any name, or in private. */
function isOpaque(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !isBuiltIn(value, 'Date') && !('href' in value)
}

function takePlaceOf(node: ConfigNode, source: ConfigNode): void {
  node.from = source.from
  node.start = source.start
  node.end = source.end
  node.hints = source.hints
  if (source.hints?.unique && node.value !== source.value) node.hint({ unique: false })
  // An instance keeps the text that it was made from, for `string()` to give.
  if (!node.entries && !source.entries && typeof node.value === 'object') {
    node.text = source.text ?? String(source.value)
  } else if (node.value === source.value) {
    node.text = source.text
  }
}

/** Builds the tree of a schema's output, in which each value has the origin and the secrecy of what it was made from. */
class Tracer {
  readonly #pass: Pass
  readonly #findMoves: () => Moves
  #moves: Moves | undefined
  /** What can be settled only once every moved value has been found. */
  readonly #later: (() => void)[] = []
  #count = 0

  constructor(pass: Pass, findMoves: () => Moves) {
    this.#pass = pass
    this.#findMoves = findMoves
  }

  get moves(): Moves {
    this.#moves ??= this.#findMoves()
    return this.#moves
  }

  traceAll(output: unknown, spot: Spot): ConfigNode {
    const tree = this.#trace(output, spot)
    for (const settle of this.#later) settle()
    return tree
  }

  #trace(value: unknown, given: Spot): ConfigNode {
    const { input, shape, path } = given
    const { limits } = this.#pass.rules
    const kind = kindOf(value)
    const isOverwritten =
      given.isTransformed && !shape?.transforms && kind === 'leaf' && value !== (shape?.outputDefault ?? shape?.default)
    const spot = { ...given, inDefault: given.inDefault || (!input && hasDefault(shape) && !isOverwritten) }
    const node = new ConfigNode(kind, spot.inDefault ? SCHEMA_DEFAULTS : SCHEMA)
    if (kind === 'leaf') node.value = value
    this.#count++
    if (path.length > limits.depth) failLimit('depth', limits, node.origin)
    if (this.#count > limits.nodes) failLimit('nodes', limits, node.origin)

    if (input && this.#isFallback(value, spot)) {
      return fromPlain(value, SCHEMA, limits).hint({ secret: input.hints?.secret })
    }
    if (input) takePlaceOf(node, input)
    if (kind !== 'leaf') this.#traceChildren(node, value as object, spot)
    else if (input?.kind !== 'leaf' || !Object.is(value, input.value)) this.#traceMade(node, spot)
    return node
  }

  #isFallback(value: unknown, { input, shape }: Spot): boolean {
    const fallback = shape?.lenient?.fallback
    return fallback !== undefined && equal(fromPlain(value), fromPlain(fallback)) && !equal(fromPlain(value), input)
  }

  #traceChildren(node: ConfigNode, value: object, spot: Spot): void {
    const { input, path, inDefault } = spot
    const shape = shapeOf(input, spot.shape)
    const isTransformed = spot.isTransformed || shape?.transforms === true
    const section = input?.entries ? path : spot.section
    const entries = Array.isArray(value)
      ? Array.from(value, (item, index) => [String(index), item ?? null])
      : Object.entries(value)
    for (const [key, child] of entries) {
      if (child === undefined) continue
      // What a transform made out of a scalar comes from where the scalar did.
      const source = input?.entries ? input.child(key) : input
      const declared = childShape(shape, key) ?? childShape(spot.shape?.flat?.(), key)
      node.setChild(
        key,
        this.#trace(child, { path: [...path, key], input: source, shape: declared, section, inDefault, isTransformed }),
      )
    }
    if (node.kind !== 'map' || input?.kind !== 'map') return
    // Keys keep the order of the sources, not the schema's.
    node.reorderChildren(input.childKeys())
    if (input.childKeys().some((key) => !node.hasChild(key))) {
      this.#later.push(() => this.#handleDropped(node, input, { ...spot, isTransformed }))
    }
  }

  /** Traces a leaf that is not the input at its own path. */
  #traceMade(node: ConfigNode, { path, input, shape, section, inDefault, isTransformed }: Spot): void {
    const isOwnWork = inDefault || (input?.kind === 'leaf' && shape?.transforms)
    if (isOwnWork && !isTransformed) {
      const parts = this.#pass.rules.isExempt(path) ? [] : secretPartsOf(input?.value)
      if (exposesAny(node.value, parts) || (parts.length > 0 && isOpaque(node.value))) node.hint({ secret: true })
      return
    }
    const source = isOwnWork ? undefined : this.moves.sourceOf(node.value, path)
    if (source) takePlaceOf(node, source.node)
    const shown = (node.value as { href?: unknown } | null)?.href ?? node.value
    if (source?.isSecret || this.moves.carriesSecret(shown)) {
      node.hint({ secret: true })
      return
    }
    if (source || inDefault) return

    const madeFrom = input ? path : section
    if (isOpaque(node.value) && this.moves.hasSecret(madeFrom)) {
      node.hint({ secret: true })
    } else if (input?.kind !== 'leaf' && typeof node.value !== 'boolean') {
      this.#later.push(() => {
        if (this.moves.hasLostSecret(madeFrom)) node.hint({ secret: true })
      })
    }
  }

  /** Keeps or reports the keys that the schema left out of a map, unless it declares them or moved them. */
  #handleDropped(output: ConfigNode, input: ConfigNode, { path, shape: declared, isTransformed }: Spot): void {
    const shape = shapeOf(input, declared)
    // With no transform, a variant's own key is dropped only if the schema took another variant.
    const mayBeAnother = declared?.variants !== undefined && !isTransformed
    for (const [key, child] of input.entries ?? []) {
      const isDeclared = shape?.fields?.has(key) || childShape(shape, key)?.types.length
      if (output.hasChild(key) || (isDeclared && !mayBeAnother) || this.moves.hasMoved(child)) continue
      if (child.from === SCHEMA_DEFAULTS) continue
      if (this.#pass.rules.unknownKeys === 'allow') output.setChild(key, child)
      else reportUnknownKey(child, [...path, key], isDeclared ? [] : (shape?.fields?.keys() ?? []), this.#pass)
    }
    output.reorderChildren(input.childKeys())
  }
}

/** A schema's output as a tree with origins. `tree` has the schema's input at `start`. */
export function withOrigins(output: unknown, tree: ConfigNode, start: KeyPath, pass: Pass): ConfigNode {
  const tracer = new Tracer(pass, () => new Moves(tree, start, output, pass.rules))
  const shape = shapeAt(pass.rules.exact, start)
  return tracer.traceAll(output, {
    path: start,
    input: tree.get(start),
    shape,
    section: start,
    inDefault: false,
    isTransformed: false,
  })
}
