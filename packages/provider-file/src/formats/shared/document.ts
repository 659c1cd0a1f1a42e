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
import { lineEnd, lineStart } from './text.js'

/** Offsets from a first character to just past a last. */
export type Span = readonly [start: number, end: number]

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
}

const PASTED: readonly (readonly [RegExp, string])[] = [
  [/^```/m, 'a Markdown code fence'],
  [/[\xa0\u200b\u202f]/, 'a no-break or invisible space'],
  [/[\u2018\u2019\u201c\u201d]/, 'a curly quote'],
]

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
  #count = 0

  constructor(text: string, source: string, { limits = DEFAULT_LIMITS, warn }: ParseContext = {}, editing = false) {
    this.text = text
    this.from = textSource(source, text)
    this.limits = limits
    this.marks = editing ? new Map() : undefined
    this.#warn = warn
  }

  node(kind: NodeKind, start: number, end: number, value?: unknown, text?: string): ConfigNode {
    if (++this.#count > this.limits.nodes) failLimit('nodes', this.limits, this.origin(start))
    this.checkDepth(this.path.length, start)
    return new ConfigNode(kind, this.from, start, end, value, text)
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

  #repeated(first: number, again: number): string {
    const [a, b] = [first, again].map((at) => this.from.locate?.(at).line)
    return `this key is set on line ${a} and again on line ${b}`
  }
}
