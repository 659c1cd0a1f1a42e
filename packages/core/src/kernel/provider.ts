import type { ConfigNode, Issue, KeyPath, Limits } from '@varve/tree'
import type { Shape } from './shape.js'

/** What a provider loads: a tree, or a plain object. */
export type Layer = ConfigNode | Readonly<Record<string, unknown>>

/** What a provider's `load` is called with. */
export interface LoadContext {
  /** The declared keys and their types. */
  readonly shape: Shape
  /** Aborts when the configuration closes. */
  readonly signal: AbortSignal
  /** The size limits that the source must stay within. */
  readonly limits: Limits
  /** The separator in string paths. */
  readonly delimiter: string
  /** Whether the configuration is loaded with `strict`. */
  readonly strict?: boolean
  /** Returns whether a value at this path would be secret, so that no message quotes it. */
  readonly isSecret?: (path: KeyPath, value?: unknown) => boolean
  /** Adds a warning to this load, with the code `provider_warning` if it is a string. */
  warn(issue: Issue | string): void
  /** Runs `callback` if this load's layer passes validation and becomes part of a snapshot. */
  onApplied(callback: () => void): void
}

/** The callbacks that a provider's `watch` is called with. */
export interface WatchEvents {
  /** Reports that the source may have changed, so that it is loaded again. */
  changed(): void
  /** Reports that the watch failed, which calls `onError` and marks the provider as failing. */
  failed(error: unknown): void
}

/** One change to a source. */
export interface Edit {
  /** The keys that lead to the value, as the source spells them. */
  readonly path: KeyPath
  /** The new value, or undefined to delete the key. */
  readonly value: unknown
  /** Whether the value is, or holds, a secret. */
  readonly secret?: boolean
}

/** What a provider's `write` is called with besides the edits. */
export interface WriteContext {
  /** Aborts when the configuration has closed, and stopped waiting for this write. */
  readonly signal: AbortSignal
  /**
   * Throws if the configuration would be invalid with this layer. Await it, under your lock, with what the source
   * would hold, and write nothing if it throws.
   */
  verify(layer: Layer): void | Promise<void>
}

/** A source of configuration. */
export interface Provider {
  /** The provider's name, which is unique within one configuration. */
  readonly name: string
  /** Marks the name as a default, so that a repeat is numbered (`#2`) instead of being an error. @default false */
  readonly unnamed?: boolean
  /** Reads the source and returns its values. */
  load(context: LoadContext): Layer | Promise<Layer>
  /** Starts watching, before the first load so that no change is missed, and returns the function that stops it. */
  watch?(events: WatchEvents): () => void | Promise<void>
  /**
   * Whether a save first loads the source again, so as to spell each key as the source does by then. Pass `false` if
   * `write` compares with the last load.
   * @default only if the last load lacks one of the keys
   */
  readonly loadBeforeWrite?: boolean
  /** Applies all the edits to the source, or none. */
  write?(edits: readonly Edit[], context?: WriteContext): Promise<void>
  /** Returns how a user would set this key here, such as `APP__DB__URL`, for help and errors. */
  spell?(path: KeyPath): string | undefined
  /** Frees the provider's resources, and is called when it is deregistered or the configuration closes. */
  close?(): void | Promise<void>
}
