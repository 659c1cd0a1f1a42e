import type { ParseContext } from '@varve/core'
import {
  ConfigNode,
  createIssue,
  DEFAULT_LIMITS,
  fail,
  failLimit,
  type Limits,
  type NodeKind,
  type Origin,
  type Source,
  textSource,
} from '@varve/tree'
import { ALWAYS_AFFORDABLE, countOf, heapBudget } from './heap.js'
import { lineEnd, lineStart } from './text.js'

/** Offsets from a first character to just past a last. */
export type Span = readonly [start: number, end: number]

/** The part of a value that is on one line, and what it adds to the value. */
export interface Piece {
  readonly start: number
  readonly end: number
  readonly text: string
}

/** Where a node stands in the text, for editing. */
export interface Mark {
  /** The entries, headers or blocks that define it, keys included. */
  spans: Span[]
  /** Its value's own text, if one piece of text can be swapped for another value. */
  value?: Span
  /** It is written between brackets, with commas between its children. */
  bracketed?: boolean
  /** Where a new child goes. */
  tail?: number
  /** What stands before a new child's key, such as `a.b.` under a dotted key. */
  prefix?: string
  /** Its value line by line, where comments can stand between the lines. */
  pieces?: Piece[]
  /** The sections in it whose name a value has taken. Their values are literal keys of this node. */
  shadowed?: ReadonlyMap<string, ConfigNode>
}

/** What each thing takes on the heap by the end of a load, in bytes, as measured with files made of one thing each. */
const BYTES = {
  character: 6,
  /** In the index that turns an offset into a line. */
  line: 24,
  escape: 128,
  /** Adding to a string makes a new piece, and does not copy it. */
  join: 64,
  leaf: 420,
  container: 1000,
  /** More for a variable, which is bound by its name. */
  variable: 640,
  warning: 500,
} as const

/** Below this length a text's lines and escapes cannot matter, so they are not counted. */
const SHORT_TEXT = 65_536

const PASTED: readonly (readonly [RegExp, string])[] = [
  [/^```/m, 'a Markdown code fence'],
  [/[\xa0\u200b\u202f]/, 'a no-break or invisible space'],
  [/[\u2018\u2019\u201c\u201d]/, 'a curly quote'],
]

type KeyTree = Map<string, KeyTree>

/** One text while it is being read: makes its nodes and its errors, and keeps it within the limits. */
export class Document {
  readonly text: string
  readonly from: Source
  readonly limits: Limits
  /** The keys down to what is being read. */
  readonly path: string[] = []
  /** Kept only for an edit. */
  readonly marks: Map<ConfigNode, Mark> | undefined
  readonly #warn: ParseContext['warn']
  readonly #implied: KeyTree = new Map()
  #count = 0
  #reserved = 0
  #reservedForParser = 0
  #budget = ALWAYS_AFFORDABLE

  constructor(text: string, source: string, { limits = DEFAULT_LIMITS, warn }: ParseContext = {}, editing = false) {
    this.text = text
    this.from = textSource(source, text)
    this.limits = limits
    this.marks = editing ? new Map() : undefined
    this.#warn = warn
    if (text.length > SHORT_TEXT) {
      const lines = countOf(text, '\n') + countOf(text, '\r')
      this.reserve(text.length * BYTES.character + lines * BYTES.line + countOf(text, '\\') * BYTES.escape)
    }
  }

  node(kind: NodeKind, start: number, end: number, value?: unknown, text?: string): ConfigNode {
    if (++this.#count > this.limits.nodes) failLimit('nodes', this.limits, this.origin(start))
    this.checkDepth(this.path.length, start)
    this.reserve(kind === 'leaf' ? BYTES.leaf : BYTES.container, start)
    return new ConfigNode(kind, this.from, start, end, value, text)
  }

  /** Runs a first reader, which must not warn. If it throws, the result is undefined and another can start afresh. */
  attempt<T>(read: () => T): T | undefined {
    const reserved = this.#reserved
    const budget = this.#budget
    try {
      return read()
    } catch {
      this.path.length = 0
      this.marks?.clear()
      this.#implied.clear()
      this.#count = 0
      this.#reserved = reserved
      this.#reservedForParser = 0
      this.#budget = budget
      return undefined
    }
  }

  /** Counts memory that the load will need, and refuses the text before the heap would run out. */
  reserve(bytes: number, at?: number): void {
    this.#reserved += bytes
    if (this.#reserved > this.#budget) this.#checkHeap(this.#reserved, at)
  }

  /** Counts memory for a library's own tree, which is freed before the load goes on. */
  reserveForParser(bytes: number, at: number): void {
    this.#reservedForParser += bytes
    const total = this.#reserved + this.#reservedForParser
    if (total > this.#budget) this.#checkHeap(total, at)
  }

  /** Counts memory for nodes that are not made by `node`. */
  reserveNodes(leaves: number, containers: number, at: number): void {
    this.reserve(leaves * BYTES.leaf + containers * BYTES.container, at)
  }

  /** Counts the maps that a flat format's path implies, before they are made. */
  reservePath(path: readonly string[], at: number): void {
    if (this.text.length <= SHORT_TEXT) return
    this.checkDepth(path.length, at)
    let level = this.#implied
    for (const key of path.slice(0, -1)) {
      let next = level.get(key)
      if (!next) {
        this.reserve(BYTES.container, at)
        next = new Map()
        level.set(key, next)
      }
      level = next
    }
  }

  /** Adds to a string that is read piece by piece. */
  join(soFar: string, more: string, at: number): string {
    this.reserve(BYTES.join, at)
    return soFar + more
  }

  /** A leaf that holds text. */
  string(start: number, end: number, text: string): ConfigNode {
    return this.node('leaf', start, end, text, text)
  }

  checkDepth(depth: number, at: number): void {
    if (depth > this.limits.depth) failLimit('depth', this.limits, this.origin(at))
  }

  origin(at: number): Origin {
    return new ConfigNode('leaf', this.from, at, at).origin
  }

  /** The reason must quote nothing from the text, which may hold secrets. */
  syntax(reason: string, at: number, code = 'syntax'): never {
    // Text pasted from a page or a chat brings things that are hard to see. A parser may notice them a line late.
    const lines = this.text.slice(
      lineStart(this.text, Math.max(lineStart(this.text, at) - 1, 0)),
      lineEnd(this.text, at),
    )
    const cause = PASTED.find(([pattern]) => code === 'syntax' && pattern.test(lines))?.[1]
    fail(code, cause ? `${reason}; there is ${cause} here` : reason, '', this.origin(at))
  }

  warn(code: string, reason: string, at: number, path?: string): void {
    this.reserve(BYTES.warning + (path?.length ?? 0) * BYTES.character, at)
    this.#warn?.(createIssue(code, reason, path, this.origin(at)))
  }

  /** Refuses a key that was already set at the offset `first`. */
  duplicate(path: readonly string[], first: number, again: number): never {
    fail('duplicate_key', this.#repeated(first, again), path.join('.'), this.origin(again))
  }

  /** Lets a later value replace an earlier one, with a warning. */
  override(path: readonly string[], earlier: ConfigNode, later: ConfigNode): void {
    this.warn(
      'duplicate_key',
      `${this.#repeated(earlier.start, later.start)}; the last wins`,
      later.start,
      path.join('.'),
    )
    this.mark(later)?.spans.push(...(this.mark(earlier)?.spans ?? []))
  }

  /** Adds a child whose entry starts at `start` and is the whole of its definition. */
  add(parent: ConfigNode, key: string, child: ConfigNode, start = child.start): void {
    const earlier = parent.child(key)
    if (earlier) this.duplicate([...this.path, key], earlier.start, start)
    parent.setChild(key, child)
    if (this.marks) this.entry(child, start)
  }

  /** Records that one entry, from `start` to `end`, gives a node its value. */
  entry(node: ConfigNode, start: number, end = node.end): void {
    if (node.hints?.loose) this.reserve(BYTES.variable, start)
    const mark = this.mark(node)
    if (!mark) return
    mark.spans.push([start, end])
    mark.value = [node.start, node.end]
  }

  /** A node's mark, while editing. */
  mark(node: ConfigNode, changes?: Partial<Mark>): Mark | undefined {
    if (!this.marks) return undefined
    const mark = Object.assign(this.marks.get(node) ?? { spans: [] }, changes)
    this.marks.set(node, mark)
    return mark
  }

  #checkHeap(bytes: number, at: number | undefined): void {
    if (this.#budget === ALWAYS_AFFORDABLE) this.#budget = heapBudget()
    if (bytes <= this.#budget) return
    // Finding a line takes memory too, which a text that is refused for its lines alone does not have.
    const origin = at === undefined ? { provider: '', source: this.from.name ?? '' } : this.origin(at)
    const reason = 'over the memory limit that the size of the heap sets; raise --max-old-space-size to allow it'
    fail('limit_exceeded', reason, '', origin)
  }

  #repeated(first: number, again: number): string {
    const [a, b] = [first, again].map((at) => this.from.locate?.(at).line)
    return `this key is set on line ${a} and again on line ${b}`
  }
}
