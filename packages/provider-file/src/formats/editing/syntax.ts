import type { ConfigNode, KeyPath } from '@varve/tree'
import type { Document } from '../shared/document.js'
import type { ReadingSyntax } from '../shared/reader.js'

/** Puts `text` in place of the characters from `start` to `end`. */
export type Splice = readonly [start: number, end: number, text: string]

/** Ways to make one change, best first. The first that reads back right is used; with none, the edit is refused. */
export type Attempts = readonly (readonly Splice[])[]

/** A node that is to change, and the way to it. */
export interface Target {
  readonly doc: Document
  readonly root: ConfigNode
  readonly parent: ConfigNode
  readonly path: KeyPath
  readonly key: string
}

/** A key or index, and its value. */
export type Entry = readonly [key: string, value: ConfigNode]

/** How a format lets one value stand in several places. */
export interface Aliases {
  /** An edit of such a value may change it in all of them. */
  readonly follow: boolean
  /** The outermost nodes that only repeat a value that is written elsewhere. */
  copies(doc: Document, root: ConfigNode): Set<ConfigNode>
  /** The names under which the value at a path is shared. */
  anchors(doc: Document, root: ConfigNode, path: KeyPath): string[]
}

/** What one format adds to the shared writing and editing. Line ends are always LF here. */
export interface Syntax extends ReadingSyntax {
  /** Every value is text, so `5` and `"5"` are the same. */
  readonly textual?: boolean
  /** Keys are whole paths on one line each, so `a` and `a.b` can both have values. */
  readonly flat?: boolean
  readonly aliases?: Aliases
  /** Texts for a whole tree, best first. */
  write(root: ConfigNode): Iterable<string>
  /** The path that the format gives a key when it reads it back. */
  respell?(path: KeyPath, root: ConfigNode): KeyPath
  /** The ways to set or delete a key where a value and a section have one name. Undefined for any other edit. */
  editNamesake?(doc: Document, root: ConfigNode, path: KeyPath, value: ConfigNode | undefined): Attempts | undefined
  replace(target: Target, old: ConfigNode, value: ConfigNode): Attempts
  insert(target: Target, value: ConfigNode): Attempts
  remove(target: Target, old: ConfigNode): Attempts
  /** Adds several children to the target's parent, where the splices of `insert` cannot just be put together. */
  insertAll?(target: Target, entries: readonly Entry[]): Attempts | undefined
  /** Removes several children of the target's parent, where the splices of `remove` cannot just be put together. */
  removeAll?(target: Target, nodes: readonly ConfigNode[]): Attempts | undefined
}
