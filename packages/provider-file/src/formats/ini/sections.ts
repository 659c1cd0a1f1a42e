import type { ConfigNode, KeyPath } from '@varve/tree'
import type { Document } from '../shared/document.js'
import { indentAt } from '../shared/text.js'

/** Builds the tree of an INI file from its headers and entries, in any dialect. */
export class Sections {
  readonly #doc: Document
  readonly #root: ConfigNode
  /** For each section, the sections in it whose name a value has taken. */
  readonly #shadowed = new Map<ConfigNode, Map<string, ConfigNode>>()
  /** The section that entries go to. */
  current: ConfigNode

  constructor(doc: Document) {
    this.#doc = doc
    this.#root = doc.node('map', 0, doc.text.length)
    this.current = this.#root
  }

  /** Opens the section whose header runs from `start` to `end`. */
  enter(keys: KeyPath, start: number, end: number): void {
    const doc = this.#doc
    doc.path.length = 0
    this.current = this.#root
    for (const key of keys) {
      doc.path.push(key)
      const there = this.current.child(key)
      if (there && there.kind !== 'map') {
        const section = this.#shadowed.get(this.current)?.get(key) ?? doc.node('map', start, end)
        this.#shadow(key, section)
        this.current = section
      } else {
        const section = there ?? doc.node('map', start, end)
        this.current.setChild(key, section)
        this.current = section
      }
    }
    doc.mark(this.current, { tail: end })?.spans.push([start, end])
  }

  /** Sets a key whose entry starts at `start`. The last of a repeated key wins. */
  set(key: string, node: ConfigNode, start: number): void {
    const earlier = this.#valueAt(key)
    this.#place(node, start)
    if (earlier?.isArray()) this.#doc.duplicate([...this.#doc.path, key], earlier.start, start)
    if (earlier) this.#doc.override([...this.#doc.path, key], earlier, node)
    this.current.setChild(key, node)
  }

  /** Adds an item to the list at a key. */
  append(key: string, node: ConfigNode, start: number): void {
    const earlier = this.#valueAt(key)
    this.#place(node, start)
    if (earlier?.isLeaf()) this.#doc.duplicate([...this.#doc.path, key], earlier.start, start)
    const list = earlier ?? this.#doc.node('array', node.start, node.end)
    list.end = node.end
    this.current.setChild(key, list.setChild(`${list.entries?.size}`, node))
  }

  /** The whole tree. The values of a section that has a value's name become literal keys beside that value. */
  finish(): ConfigNode {
    if (this.#shadowed.size > 0) this.#lift(this.#root)
    return this.#root
  }

  #place(node: ConfigNode, start: number): void {
    const doc = this.#doc
    if (!doc.marks) return
    doc.entry(node, start)
    doc.mark(this.current, { tail: node.end, prefix: indentAt(doc.text, start) })
  }

  /** The value that a key has so far. A section of that name is moved out of the way. */
  #valueAt(key: string): ConfigNode | undefined {
    const there = this.current.child(key)
    if (there?.kind !== 'map') return there
    this.#shadow(key, there)
    return undefined
  }

  #shadow(key: string, section: ConfigNode): void {
    const shadowed = this.#shadowed.get(this.current) ?? new Map<string, ConfigNode>()
    this.#shadowed.set(this.current, shadowed.set(key, section))
    this.#doc.mark(this.current, { shadowed })
  }

  #lift(holder: ConfigNode): void {
    for (const child of holder.children()) {
      if (child.kind === 'map') this.#lift(child)
    }
    for (const [name, section] of this.#shadowed.get(holder) ?? []) {
      this.#lift(section)
      section.walk(
        (node, path) => {
          if (node.kind === 'map') return true
          const key = path.join('.')
          const earlier = holder.child(key)
          if (earlier) this.#doc.duplicate([key], earlier.start, node.start)
          this.#doc.reserve(key.length * 2, node.start)
          holder.setChild(key, node)
          return false
        },
        [name],
      )
    }
  }
}
