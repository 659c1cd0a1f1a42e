import { fail } from './error.js'
import type { Origin, Position, Range, Source } from './origin.js'
import { isIndex, type KeyPath, type Path, splitPath } from './path.js'

/** `{}`, `[]` and `null` differ, so a node's kind is explicit. */
export type NodeKind = 'leaf' | 'map' | 'array'

/** Where the name of a variable or flag has led. */
export interface BoundName {
  readonly path: KeyPath
  /** The path is declared, or a lower layer has it. */
  readonly known: boolean
  /** The lower layers, merged. */
  readonly below: ConfigNode | undefined
}

/** What a source knows about a node besides its value. Nodes may share one object, so replace it to change it. */
export interface Hints {
  /** The value, and all under it, must never be printed. */
  readonly secret?: boolean
  /** The path to this value is a variable's or flag's name: it may span levels, and binds to keys of lower layers. */
  readonly loose?: boolean
  /** With `loose`: the error to report if the name fits no key. */
  readonly ifUnknown?: string
  /** With `loose`: further names, of which the first that fits a key is used if this one fits none. */
  readonly otherNames?: readonly KeyPath[]
  /** With `loose`: the name to bind, in place of the last key of the path, which then only keeps it apart from others. */
  readonly name?: KeyPath
  /** With `loose`: gives the value once its name is bound, or undefined to leave it out. */
  readonly whenBound?: (node: ConfigNode, target: BoundName) => ConfigNode | undefined
  /** The variable's name as written, which `${NAME}` can refer to. */
  readonly variable?: string
  /** The text was quoted so that it stands as written: `${NAME}` in it is no reference. */
  readonly literal?: boolean
  /** What parts the items when this text is read as a list. @default ',' */
  readonly separator?: string | RegExp
  /** A key with nothing after it: `null`, or an empty map where a map is expected. */
  readonly blank?: boolean
  /** A map whose keys, above an array, are the indexes of items to change. */
  readonly patch?: boolean
  /** A block that could be repeated: a list of one, where a list is declared. */
  readonly repeatable?: boolean
  /** This instance was handed over as itself, so no other is equal to it, whatever that holds. */
  readonly unique?: boolean
  /** On a root: some nodes are copies with the offsets of what they repeat, so a secret in one is a secret in each. */
  readonly hasCopies?: boolean
  /** On a root: the layers that it was merged from, lowest first. */
  readonly layers?: readonly ConfigNode[]
  /** @internal Set by `reorderChildren`. */
  readonly ordered?: boolean
}

const NO_SOURCE: Source = {}

/** A leaf, a map or an array, with the place that it came from. Children keep their order. */
export class ConfigNode {
  /** @internal What a log calls the class, which the minifier would rename. */
  static readonly name = 'ConfigNode'
  declare kind: NodeKind
  /** A leaf's value. */
  declare value: unknown
  /** A scalar as it was written, without quotes or escapes. */
  declare text: string | undefined
  /** The children by key; undefined for a leaf. */
  declare entries: Map<string, ConfigNode> | undefined
  declare from: Source
  /** Offsets into the text that `from` describes. */
  declare start: number
  declare end: number
  declare hints: Hints | undefined

  constructor(kind: NodeKind = 'map', from: Source = NO_SOURCE, start = 0, end = 0, value?: unknown, text?: string) {
    this.kind = kind
    this.value = value
    this.text = text
    this.entries = kind === 'leaf' ? undefined : new Map()
    this.from = from
    this.start = start
    this.end = end
    this.hints = undefined
  }

  get source(): string | undefined {
    return this.from.name
  }

  set source(name: string | undefined) {
    this.from = { ...this.from, name }
  }

  get revision(): string | undefined {
    return this.from.revision
  }

  set revision(revision: string | undefined) {
    this.from = { ...this.from, revision }
  }

  get range(): Range | undefined {
    const { locate } = this.from
    return locate && { start: locate(this.start), end: locate(this.end) }
  }

  set range(range: Range | undefined) {
    // There is no text to count lines in, so the two offsets only stand for the two ends.
    this.start = 0
    this.end = 1
    const locate = range && ((offset: number): Position => (offset === 0 ? range.start : range.end))
    this.from = { ...this.from, locate }
  }

  get origin(): Origin {
    const { provider = '', name = provider, revision } = this.from
    const { range } = this
    return { provider, source: name, ...(revision && { revision }), ...(range && { range }) }
  }

  isLeaf(): boolean {
    return this.kind === 'leaf'
  }

  isArray(): boolean {
    return this.kind === 'array'
  }

  /** Makes this an array of its children, in their order. */
  markArray(): this {
    this.entries = new Map(this.children().map((child, index) => [`${index}`, child]))
    this.kind = 'array'
    this.value = undefined
    this.text = undefined
    return this
  }

  child(key: string): ConfigNode | undefined {
    return this.entries?.get(key)
  }

  children(): ConfigNode[] {
    return [...(this.entries?.values() ?? [])]
  }

  childKeys(): string[] {
    return [...(this.entries?.keys() ?? [])]
  }

  hasChild(key: string): boolean {
    return this.child(key) !== undefined
  }

  /** Adds a child at the end, or replaces one in its place. A leaf becomes a map. */
  setChild(key: string, child: ConfigNode): this {
    if (key === '__proto__') fail('forbidden_key', 'this key is not allowed', key, child.origin)
    if (!this.entries) {
      this.kind = 'map'
      this.entries = new Map()
      this.value = undefined
      this.text = undefined
    }
    const { size } = this.entries
    if (this.kind === 'array' && !(isIndex(key) && Number(key) <= size)) {
      fail('index_gap', `expected an index from 0 to ${size}, found ${key}`, '', child.origin)
    }
    this.entries.set(key, child)
    return this
  }

  /** Removes a child and tells whether it was there. An array closes the gap. */
  deleteChild(key: string): boolean {
    const found = this.entries?.delete(key) ?? false
    if (this.isArray()) this.markArray()
    return found
  }

  clearChildren(): void {
    this.entries?.clear()
  }

  /** Moves the named children to the front, in that order. */
  reorderChildren(keys: KeyPath): void {
    if (!this.entries) return
    const reordered = new Map<string, ConfigNode>()
    for (const key of [...keys, ...this.entries.keys()]) {
      const child = this.child(key)
      if (child) reordered.set(key, child)
    }
    this.entries = reordered
    if (this.isArray()) this.markArray()
    this.hint({ ordered: true })
  }

  /** Tells whether `reorderChildren` has set the order. */
  orderSet(): boolean {
    return this.hints?.ordered ?? false
  }

  /** Finds a descendant. In a string path the longest literal key wins over nesting. */
  get(path: Path, delimiter = '.'): ConfigNode | undefined {
    let node: ConfigNode | undefined = this
    for (const key of keysOf(this, path, delimiter)) node = node?.child(key)
    return node
  }

  /** The value of the leaf at a path. */
  getValue(path: Path, delimiter = '.'): unknown {
    return this.get(path, delimiter)?.value
  }

  /** Puts a node, or any other value as a leaf, at a path, and makes the maps on the way. */
  set(path: Path, value: unknown, delimiter = '.'): this {
    const keys = keysOf(this, path, delimiter)
    const last = keys.pop() ?? fail('invalid_path', 'expected a path with a key')
    const child = isNode(value) ? value : this.derive('leaf', value)
    let node: ConfigNode = this
    for (const key of keys) {
      if (!node.child(key)) node.setChild(key, child.derive('map'))
      node = node.child(key) as ConfigNode
    }
    node.setChild(last, child)
    return this
  }

  /** Adds to the hints. */
  hint(hints: Hints | undefined): this {
    // Two spreads were measured to give each object a hidden class of its own, which takes 170 bytes.
    if (hints) this.hints = Object.assign({}, this.hints, hints)
    return this
  }

  /** Makes a new node, with no children or hints, that comes from the same place. */
  derive(kind: NodeKind, value?: unknown, text?: string): ConfigNode {
    return new ConfigNode(kind, this.from, this.start, this.end, value, text)
  }

  /** Copies this node. Each child goes through `map`, which by default clones it; undefined leaves it out. */
  clone(map: (child: ConfigNode, key: string) => ConfigNode | undefined = (child) => child.clone()): ConfigNode {
    const copy = this.derive(this.kind, this.value, this.text)
    copy.hints = this.hints
    this.entries?.forEach((child, key) => {
      const next = map(child, key)
      if (next) copy.entries?.set(key, next)
    })
    return copy
  }

  /** Visits this node and its descendants, parents first. Returning `false` skips a node's children. */
  walk(visit: (node: ConfigNode, path: KeyPath) => unknown, path: KeyPath = []): void {
    if (visit(this, path) === false) return
    for (const [key, child] of this.entries ?? []) child.walk(visit, [...path, key])
  }
}

/** Tells whether a value is a node, made by any copy of this package. */
export function isNode(value: unknown): value is ConfigNode {
  return typeof (value as ConfigNode | undefined)?.reorderChildren === 'function'
}

/** The keys that lead from a node to the descendant that `path` names, trying the longest literal key first. */
function findKeys(node: ConfigNode, path: string, delimiter: string): string[] | undefined {
  if (node.hasChild(path)) return [path]
  let cut = path.length
  while (cut > 0) {
    cut = path.lastIndexOf(delimiter, cut - 1)
    if (cut < 0) break
    const key = path.slice(0, cut)
    const child = node.child(key)
    const rest = child && findKeys(child, path.slice(cut + delimiter.length), delimiter)
    if (rest) return [key, ...rest]
  }
  return undefined
}

/** The exact keys that a path means in a tree. Where it leads to no node, it is split at every delimiter. */
export function keysOf(root: ConfigNode, path: Path, delimiter = '.'): string[] {
  const found = typeof path === 'string' && path !== '' ? findKeys(root, path, delimiter) : undefined
  return found ?? splitPath(path, delimiter)
}
