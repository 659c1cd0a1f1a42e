import type { EntryPoint } from '../workspace.js'

/** What a page needs to link to an item. */
export interface Target {
  /** The folder under `packages` that declares it, which also names its page. */
  readonly folder: string
  readonly kind: 'function' | 'const' | 'class' | 'interface' | 'type'
  readonly name: string
}

export interface Comment {
  /** The first paragraph, on one line. It is empty if there is no comment. */
  readonly summary: string
  /** The text of `@default`. */
  readonly defaultValue: string | undefined
}

/** A type or a signature in short, with the workspace's types that it names. */
export interface Signature {
  readonly text: string
  readonly uses: readonly Target[]
}

/** An export, option or member, or one overload of it. */
export interface Line extends Comment, Signature {
  readonly name: string
}

/** An export, or a type that an export uses. */
export interface Item extends Target {
  /** None for a type that is only used by exports. */
  readonly entryPoints: readonly EntryPoint[]
  /** One for each overload. */
  readonly lines: readonly Line[]
  /** Its own and inherited members, or the options that a function declares inline. */
  readonly members: readonly Line[]
}
