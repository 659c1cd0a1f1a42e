import type { ConfigNode, KeyPath } from '@varve/tree'
import type { Document } from './document.js'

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

/** What one format adds to the shared reading, writing and editing. Line ends are always LF here. */
export interface Syntax {
  readonly name: string
  /** Every value is text, so `5` and `"5"` are the same. */
  readonly textual?: boolean
  /** Keys are whole paths on one line each, so `a` and `a.b` can both have values. */
  readonly flat?: boolean
  /** A carriage return alone does not end a line. */
  readonly strictLineEnds?: boolean
  read(doc: Document): ConfigNode
  /** Texts for a whole tree, best first. */
  write(root: ConfigNode): Iterable<string>
  /** The path that the format gives a key when it reads it back. */
  respell?(path: KeyPath, root: ConfigNode): KeyPath
  replace(target: Target, old: ConfigNode, value: ConfigNode): Attempts
  insert(target: Target, value: ConfigNode): Attempts
  remove(target: Target, old: ConfigNode): Attempts
}
