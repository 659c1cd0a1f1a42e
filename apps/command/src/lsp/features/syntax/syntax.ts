import type { KeyPath } from '@varve/tree'

/** Offsets in a text that has no byte-order mark. The end is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** One part of a key. Its span includes its quotes. */
export interface Name extends Span {
  readonly text: string
  /** Empty if it is not quoted. */
  readonly quote: string
}

/** A key with its value, a section's header, or an item of a list. */
export interface Entry {
  /** Its path in its file, which ends with its names. */
  readonly path: KeyPath
  /** Several for a dotted key, and none for an item. */
  readonly names: readonly Name[]
  readonly start: number
  end: number
  /** A `bare` key has no separator after it yet. */
  kind: 'pair' | 'bare' | 'header' | 'item'
  /** Its value, unless that is a map or a list. */
  scalar?: Span
  /** Whether it is in a map that is written as a value in braces. */
  readonly isInline?: boolean
}

export type Choice = string | number | boolean | null

/** How to find and write the keys of one format. */
export interface Syntax {
  /** Finds the entries in the order of the text, which need not parse. */
  scan(text: string): Entry[]
  /** Writes one part of a key, in the given quotes if there are any. Undefined if the format cannot. */
  name(text: string, quote: string): string | undefined
  /** Undefined if the format cannot store the value. */
  value(choice: Choice): string | undefined
  /** What is written between a key and its value. */
  readonly separator: string
  /** What is written after the key of a section, if a section can be started with its key. */
  readonly opener?: string
  /** Whether a section can be started with a `[header]`. */
  readonly hasHeaders?: boolean
  /** Whether every key is written with its whole path. */
  readonly isFlat?: boolean
}
