import {
  ConfigError,
  type ConfigNode,
  checkEveryNode,
  fail,
  failLimit,
  fromPlain,
  type KeyPath,
  type Path,
  toJsonText,
  toPlain,
} from '@varve/tree'
import { type CoreHints, hintsOf } from '../binding/hints.js'
import { locate } from '../binding/locate.js'
import type { BindingRules } from '../binding/rules.js'
import { now } from '../kernel/eventually.js'
import { reasonOf } from '../kernel/issues.js'
import { isSecret, type SecrecyRules } from '../secrecy/classify.js'
import { hiddenPartsOf, redactText } from '../secrecy/forms.js'
import { shapeAt } from '../shape/navigate.js'
import { declaredDefault } from './defaults.js'

/** What a value that is computed after the merge can read. */
export interface MergedValues {
  /** The path of the value that is being computed. */
  readonly path: KeyPath
  /** Returns the merged node at a path, before conversion, or else the schema's default for it. */
  get(path: Path): ConfigNode | undefined
}

type Compute = (merged: MergedValues) => unknown
type SettleRules = BindingRules & SecrecyRules

interface ComputedHints extends CoreHints {
  readonly compute?: Compute
}

/** A subtree with its secrets marked, since they will not be at a secret path any more. References share it. */
interface Measured {
  readonly marked: ConfigNode
  readonly size: number
  readonly height: number
  readonly holdsSecret: boolean
}

function computeOf(node: ConfigNode): Compute | undefined {
  return (node.hints as ComputedHints | undefined)?.compute
}

/** Computes the values of one merged tree, each once, and counts what they produce so that a bomb stops early. */
class Settler {
  readonly #merged: ConfigNode
  readonly #rules: SettleRules
  readonly #settled = new Map<ConfigNode, ConfigNode>()
  readonly #measured = new Map<ConfigNode, Measured>()
  readonly #active = new Set<ConfigNode>()
  readonly #produced = { nodes: 0, bytes: 0 }

  constructor(merged: ConfigNode, rules: SettleRules) {
    this.#merged = merged
    this.#rules = rules
  }

  /** The subtree with every value in it computed. */
  settle(node: ConfigNode, path: KeyPath): ConfigNode {
    const compute = computeOf(node)
    if (!compute && !node.entries) return node
    const known = this.#settled.get(node)
    if (known) return known

    const { limits, delimiter } = this.#rules
    if (this.#active.has(node)) {
      fail('interpolation_cycle', 'this value refers back to itself', path.join(delimiter), node.origin)
    }
    if (this.#active.size > limits.depth) failLimit('depth', limits, node.origin)
    this.#active.add(node)
    try {
      const result = compute
        ? this.#compute(compute, node, path)
        : node.clone((child, key) => this.settle(child, [...path, key]))
      this.#settled.set(node, result)
      return result
    } finally {
      this.#active.delete(node)
    }
  }

  #compute(compute: Compute, node: ConfigNode, path: KeyPath): ConfigNode {
    const { limits, delimiter } = this.#rules
    const reads: Measured[] = []
    const get = (wanted: Path): ConfigNode | undefined => {
      const read = this.#read(wanted)
      if (!read) return undefined
      reads.push(read)
      this.#produce('nodes', read.size, node)
      if (path.length + read.height > limits.depth) failLimit('depth', limits, node.origin)
      return read.marked
    }
    const value = this.#call(() => compute({ path, get }), node, path)
    if (value === undefined) {
      fail('undefined_reference', 'the computed value is undefined', path.join(delimiter), node.origin)
    }
    if (typeof value === 'string') this.#produce('bytes', value.length, node)

    // A value that was only passed on has its secrets marked one by one. Anything else could hold any of them.
    const isPassedOn = reads.some(({ marked }) => marked === value)
    const secret =
      node.hints?.secret || reads.some((read) => (isPassedOn ? read.marked.hints?.secret : read.holdsSecret))
    const made = fromPlain(value, node.from, limits)
    const result = node.derive(made.kind, made.value, typeof value === 'string' ? value : made.text)
    result.entries = made.entries
    return result.hint({
      secret: secret || made.hints?.secret || (!isPassedOn && this.#revealsPart(made, reads)),
      written: hintsOf(node)?.written,
    } as CoreHints)
  }

  /** Returns whether a result shows the part of a value that is hidden where it stands, such as a URL's password. */
  #revealsPart(made: ConfigNode, reads: readonly Measured[]): boolean {
    const parts = [...new Set(reads)].flatMap(({ marked }) => hiddenPartsOf(marked.value))
    if (parts.length === 0) return false
    const shown = redactText(typeof made.value === 'string' ? made.value : toJsonText(toPlain(made)))
    return parts.some((part) => shown.includes(part))
  }

  #call(compute: () => unknown, node: ConfigNode, path: KeyPath): unknown {
    try {
      return now(compute(), 'the function given to afterMerge')
    } catch (error) {
      if (error instanceof ConfigError) throw error
      return fail('provider_failed', reasonOf(error), path.join(this.#rules.delimiter), node.origin)
    }
  }

  #read(wanted: Path): Measured | undefined {
    const path = locate({ tree: this.#merged, rules: this.#rules }, wanted)
    let node: ConfigNode | undefined = this.#merged
    for (const [depth, key] of path.entries()) {
      // The way may lead through a key that is itself computed, and gives a map.
      if (node && !node.entries) node = this.settle(node, path.slice(0, depth))
      node = node?.child(key)
    }
    const found = node ? this.settle(node, path) : declaredDefault(shapeAt(this.#rules.shape, path))
    return found && this.#measure(found, path)
  }

  #measure(node: ConfigNode, path: KeyPath): Measured {
    // A section's name makes no secret of a switch in it, so its keys are judged one by one.
    const secret = node.entries ? node.hints?.secret === true : isSecret(this.#merged, path, this.#rules, node)
    const known = this.#measured.get(node)
    if (known && (known.marked.hints?.secret || !secret)) return known

    let size = 1
    let height = 0
    let holdsSecret = secret
    const marked = node.clone((child, key) => {
      const below = this.#measure(child, [...path, key])
      size += below.size
      height = Math.max(height, below.height + 1)
      holdsSecret ||= below.holdsSecret
      return below.marked
    })
    marked.hints = secret ? { secret } : undefined
    const measured = { marked, size, height, holdsSecret }
    this.#measured.set(node, measured)
    this.#measured.set(marked, measured)
    return measured
  }

  #produce(what: 'nodes' | 'bytes', amount: number, at: ConfigNode): void {
    this.#produced[what] += amount
    if (this.#produced[what] > this.#rules.limits[what]) failLimit(what, this.#rules.limits, at.origin)
  }
}

/** Computes every value that waits for the merge, or throws all that went wrong. */
function settleAll(merged: ConfigNode, rules: SettleRules): ConfigNode {
  const settler = new Settler(merged, rules)
  checkEveryNode(merged, (node, path) => {
    if (computeOf(node)) settler.settle(node, path)
  })
  return settler.settle(merged, [])
}

/**
 * Sets a leaf to what `compute` returns (plain data or a node) once all layers are merged. The result is secret if it
 * was made from a secret.
 */
export function afterMerge(node: ConfigNode, compute: (merged: MergedValues) => unknown): ConfigNode {
  const hints: ComputedHints = { compute, finish: settleAll }
  return node.hint(hints)
}
