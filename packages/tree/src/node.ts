import { fail, type Issue } from './error.js'
import type { Origin, Position, Range, Source } from './origin.js'
import { isIndex, type KeyPath, type Path, splitPath } from './path.js'

/** Whether a node is a single value, a map or an array. */
export type NodeKind = 'leaf' | 'map' | 'array'

/** The key that the name of a variable or flag matched. */
export interface BoundName {
  /** The path that the name sets. */
  readonly path: KeyPath
  /** Whether the path is declared, or a lower layer has it. */
  readonly known: boolean
  /** The lower layers, merged. */
  readonly below: ConfigNode | undefined
  /** Whether the name is one that the system sets, such as `PATH`, and the key is not spelled so. */
  readonly system?: boolean
  /** Adds a warning about this name, which is left out if a provider sets the path. */
  warn?(issue: Issue): void
}

/** What a source knows about a node besides its value. Nodes may share one object, so change it with `hint`. */
export interface Hints {
  /** The value must never be printed. Every node under it, now or later, gets the mark too, and so does a leaf derived from it. */
  readonly secret?: boolean
  /** The path is a variable's or flag's name, which may span levels and is matched to declared and existing keys. */
  readonly loose?: boolean
  /** With `loose`: the error message to report if the name matches no key. */
  readonly ifUnknown?: string
  /** With `loose`: fallback names, tried in order if this one matches no key. */
  readonly otherNames?: readonly KeyPath[]
  /** With `loose`: the name to match in place of the path's last key, which then only has to be unique. */
  readonly name?: KeyPath
  /** With `loose`: is called once the name is matched, and returns the value, or undefined to leave it out. */
  readonly whenBound?: (node: ConfigNode, target: BoundName) => ConfigNode | undefined
  /** The variable's name as written, which `${NAME}` can refer to. */
  readonly variable?: string
  /** With `variable`: no prefix chose the variable, so it may be meant for another program. */
  readonly unprefixed?: boolean
  /** With `variable`: it is a `.env` entry of an earlier provider, which ranks under or over the real variables. */
  readonly relayed?: 'under' | 'over'
  /** The text was quoted as a literal, so `${NAME}` in it is not expanded. */
  readonly literal?: boolean
  /** The separator between items when this text is read as a list or map. @default ',' */
  readonly separator?: string | RegExp
  /** A key with nothing after it: `null`, or an empty map where a map is expected. */
  readonly blank?: boolean
  /** Where this map overrides an array, its keys are the indexes of the items to change. */
  readonly patch?: boolean
  /** A block that could be repeated: a list of one, where a list is declared. */
  readonly repeatable?: boolean
  /** The keys that `nest` joined with dots to make this node's key, which then follows the configuration's delimiter. */
  readonly joined?: KeyPath
  /** The value is compared by identity, not by its contents. */
  readonly unique?: boolean
  /** On a root: nodes with the same offset are copies, as YAML aliases are, so all are secret if one is. */
  readonly hasCopies?: boolean
  /** On a root: the layers that it was merged from, lowest first. */
  readonly layers?: readonly ConfigNode[]
  /** @internal Set by `reorderChildren`. */
  readonly ordered?: boolean
}

const NO_SOURCE: Source = {}
const SECRET: Hints = { secret: true }

/** A leaf, a map or an array, with its origin and its children in order. */
export class ConfigNode {
  /** @internal What a log calls the class, which the minifier would rename. */
  static readonly name = 'ConfigNode'
  /** Whether this is a leaf, a map or an array. */
  declare kind: NodeKind
  /** A leaf's value. */
  declare value: unknown
  /** A scalar as it was written, without quotes or escapes. */
  declare text: string | undefined
  /** The children by key; undefined for a leaf. */
  declare entries: Map<string, ConfigNode> | undefined
  /** The source that this node was read from. */
  declare from: Source
  /** The offset of the value's first character in the source's text. */
  declare start: number
  /** The offset just past the value's last character. */
  declare end: number
  /** What the source knows about this node besides its value. */
  declare hints: Hints | undefined

  /** Creates a node with no children, by default a map with no source. */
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

  /** The name of the source, such as a file's path or a variable. */
  get source(): string | undefined {
    return this.from.name
  }

  set source(name: string | undefined) {
    this.from = { ...this.from, name }
  }

  /** The source's version, if it has one. */
  get revision(): string | undefined {
    return this.from.revision
  }

  set revision(revision: string | undefined) {
    this.from = { ...this.from, revision }
  }

  /** The lines and columns of the value, if the source has them. */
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

  /** Where this node came from. */
  get origin(): Origin {
    const { provider = '', name = provider, revision } = this.from
    const { range } = this
    return { provider, source: name, ...(revision && { revision }), ...(range && { range }) }
  }

  /** Returns whether this is a single value, not a map or an array. */
  isLeaf(): boolean {
    return this.kind === 'leaf'
  }

  /** Returns whether this is an array. */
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

  /** Returns the child with exactly this key, or undefined. */
  child(key: string): ConfigNode | undefined {
    return this.entries?.get(key)
  }

  /** Returns the children, in order. */
  children(): ConfigNode[] {
    return [...(this.entries?.values() ?? [])]
  }

  /** Returns the children's keys, in order. */
  childKeys(): string[] {
    return [...(this.entries?.keys() ?? [])]
  }

  /** Returns whether there is a child with exactly this key. */
  hasChild(key: string): boolean {
    return this.child(key) !== undefined
  }

  /** Appends a child or replaces one in place, and turns a leaf into a map. */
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
    this.entries.set(key, this.hints?.secret ? child.hint(SECRET) : child)
    return this
  }

  /** Removes a child, renumbering an array's later items, and returns whether it was there. */
  deleteChild(key: string): boolean {
    const found = this.entries?.delete(key) ?? false
    if (this.isArray()) this.markArray()
    return found
  }

  /** Removes every child. */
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

  /** Returns whether `reorderChildren` has set the order. */
  orderSet(): boolean {
    return this.hints?.ordered ?? false
  }

  /** Returns the node at a path, or undefined; in a string path the longest literal key wins over nesting. */
  get(path: Path, delimiter = '.'): ConfigNode | undefined {
    let node: ConfigNode | undefined = this
    for (const key of keysOf(this, path, delimiter)) node = node?.child(key)
    return node
  }

  /** Returns the value of the leaf at a path, or undefined. */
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

  /** Adds hints to this node, without changing other nodes that share its hints. */
  hint(hints: Hints | undefined): this {
    if (!hints) return this
    const wasSecret = this.hints?.secret
    // Two spreads were measured to give each object a hidden class of its own, which takes 170 bytes.
    this.hints = Object.assign({}, this.hints, hints, wasSecret && hints.secret === undefined ? SECRET : undefined)
    if (hints.secret && !wasSecret) this.entries?.forEach((child) => void child.hint(SECRET))
    return this
  }

  /** Creates a node with the same origin, no children, and no hints except that a leaf made from a secret is secret. */
  derive(kind: NodeKind, value?: unknown, text?: string): ConfigNode {
    const node = new ConfigNode(kind, this.from, this.start, this.end, value, text)
    if (kind === 'leaf' && this.hints?.secret) node.hints = SECRET
    return node
  }

  /**
   * Copies this node, replacing each child with what `map` returns (by default its clone), or omitting it for
   * undefined.
   */
  clone(map: (child: ConfigNode, key: string) => ConfigNode | undefined = (child) => child.clone()): ConfigNode {
    const copy = this.derive(this.kind, this.value, this.text)
    copy.hints = this.hints
    this.entries?.forEach((child, key) => {
      const next = map(child, key)
      if (next) copy.entries?.set(key, copy.hints?.secret && !next.hints?.secret ? next.hint(SECRET) : next)
    })
    return copy
  }

  /** Visits this node and its descendants, parents first, and skips a node's children if `visit` returns `false`. */
  walk(visit: (node: ConfigNode, path: KeyPath) => unknown, path: KeyPath = []): void {
    if (visit(this, path) === false) return
    for (const [key, child] of this.entries ?? []) child.walk(visit, [...path, key])
  }
}

/** Returns whether a value is a node, made by any copy of this package. */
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

/** Returns the exact keys that a path means in a tree, or splits it at every delimiter if it leads to no node. */
export function keysOf(root: ConfigNode, path: Path, delimiter = '.'): string[] {
  const found = typeof path === 'string' && path !== '' ? findKeys(root, path, delimiter) : undefined
  return found ?? splitPath(path, delimiter)
}
