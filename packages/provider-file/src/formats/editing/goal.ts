import type { Edit } from '@varve/core'
import { type ConfigNode, fail, fromPlain, isIndex, type KeyPath } from '@varve/tree'
import { isItemOfBlock, listOfOne } from './blocks.js'
import { leaves, writable } from './compare.js'
import type { Version } from './reading.js'
import type { Syntax } from './syntax.js'

/** What a text must hold after a batch of edits. It shares every node that no edit touches with the tree before. */
export class Goal {
  readonly root: ConfigNode
  /** The values that the edits gave, and all under them. */
  readonly given: Set<ConfigNode> = new Set()
  /** The maps and lists that lost a child. In most formats, one that loses the last goes too. */
  readonly shrunk: Set<ConfigNode> = new Set()
  /** For a list that was edited by index: the index that each of its items had before the batch. */
  readonly indexes: Map<ConfigNode, number[]> = new Map()
  /** Each edit, with the path that it has in the tree. */
  readonly named: { readonly edit: Edit; readonly path: KeyPath }[] = []
  /** Our own copies, with the size that each had before the batch. */
  readonly #opened = new Map<ConfigNode, number>()

  constructor(before: ConfigNode) {
    this.root = this.#open(before)
  }

  set(path: KeyPath, value: ConfigNode): void {
    const parent = this.#reach(path)
    const key = path.at(-1) as string
    value.walk((node) => this.given.add(node))
    this.#put(parent, key, value, path)
  }

  /** A list keeps the gap until `finish`, so that later paths mean the same items. */
  delete(path: KeyPath): void {
    let node: ConfigNode | undefined = this.root
    for (const key of path) node = node && (isItemOfBlock(node, key) ? listOfOne(node) : node).child(key)
    if (!node) return
    const parent = this.#reach(path)
    parent.entries?.delete(path.at(-1) as string)
    this.shrunk.add(parent)
  }

  finish(): void {
    for (const [list, size] of this.#opened) {
      if (!list.isArray()) continue
      const items = [...(list.entries ?? [])].sort(([a], [b]) => Number(a) - Number(b))
      const indexes = items.map(([key]) => Number(key))
      for (const [count, index] of indexes.filter((each) => each >= size).entries()) {
        if (index !== size + count) fail('index_gap', `expected an index from 0 to ${size + count}, found ${index}`)
      }
      if (!this.given.has(list)) this.indexes.set(list, indexes)
      list.entries = new Map(items.map(([, item], index) => [`${index}`, item]))
    }
  }

  #open(node: ConfigNode): ConfigNode {
    if (this.#opened.has(node)) return node
    const copy = this.given.has(node) ? node : node.clone((child) => child)
    this.#opened.set(copy, copy.entries?.size ?? 0)
    return copy
  }

  /** The parent of a path, ready to be changed. A map takes the place of what is missing or is a scalar. */
  #reach(path: KeyPath): ConfigNode {
    let parent = this.root
    for (const [depth, key] of path.slice(0, -1).entries()) {
      let node = parent.child(key)
      if (!node?.entries) node = parent.derive('map')
      else if (!parent.isArray() && isItemOfBlock(node, path[depth + 1] as string)) node = listOfOne(node)
      node = this.#open(node)
      this.#put(parent, key, node, path)
      parent = node
    }
    return parent
  }

  #put(parent: ConfigNode, key: string, node: ConfigNode, path: KeyPath): void {
    if (parent.isArray() && !isIndex(key)) {
      fail('index_gap', `expected an index from 0 to ${this.#opened.get(parent)}, found ${key}`, path.join('.'))
    }
    parent.entries?.set(key, node)
  }
}

/** The spelling of a path that leads furthest into a tree, where a map or list may have dots in its key. */
function underLiteralKeys(node: ConfigNode | undefined, path: KeyPath): { path: KeyPath; found: number } {
  let best = { path, found: 0 }
  for (let length = 1; node && length <= path.length; length++) {
    const key = path.slice(0, length).join('.')
    const child = node.child(key)
    if (!child || (length > 1 && (!child.entries || length === path.length))) continue
    const rest = underLiteralKeys(child, path.slice(length))
    if (length + rest.found > best.found) best = { path: [key, ...rest.path], found: length + rest.found }
  }
  return best
}

/** In a flat format a name means its own line. Only if it has none does it mean the lines that start with it. */
function editLines(goal: Goal, path: KeyPath, value: ConfigNode | undefined): void {
  const name = path.join('.')
  if (!value || value.entries) {
    const isLine = goal.root.hasChild(name)
    const old = isLine ? [name] : goal.root.childKeys().filter((key) => key.startsWith(`${name}.`))
    for (const key of old) goal.delete([key])
  }
  for (const [below, leaf] of value ? leaves(value, path) : []) goal.set([below.join('.')], leaf)
}

export function goalOf(syntax: Syntax, before: Version, edits: readonly Edit[]): Goal {
  const goal = new Goal(before.root)
  for (const edit of edits) {
    const name = edit.path.join('.')
    if (edit.path.length === 0) fail('invalid_path', 'expected a path with a key')
    if (edit.path.includes('__proto__')) fail('forbidden_key', 'this key is not allowed', name)
    const value = edit.value === undefined ? undefined : writable(fromPlain(edit.value), edit.path)
    const respelt = syntax.respell?.(edit.path, before.parsed) ?? edit.path
    if (syntax.flat) {
      if (value?.isArray()) fail('edit_refused', `${syntax.name} has no lists; save it as text, such as a,b`, name)
      editLines(goal, respelt, value)
      goal.named.push({ edit, path: [respelt.join('.')] })
      continue
    }
    const { path } = underLiteralKeys(before.root, respelt)
    if (value) goal.set(path, value)
    else goal.delete(path)
    goal.named.push({ edit, path })
  }
  goal.finish()
  return goal
}
