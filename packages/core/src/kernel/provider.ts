import type { ConfigNode, Issue, KeyPath, Limits } from '@varve/tree'
import type { Shape } from './shape.js'

/** What a provider loads: a tree, or a plain object. */
export type Layer = ConfigNode | Readonly<Record<string, unknown>>

/** What the kernel gives a provider for one load. */
export interface LoadContext {
  /** The declared keys and their types. */
  readonly shape: Shape
  /** Aborts when the configuration closes. */
  readonly signal: AbortSignal
  readonly limits: Limits
  /** The separator in string paths. */
  readonly delimiter: string
  /** Tells whether a value at this path would be secret, so that no message quotes it. */
  readonly isSecret?: (path: KeyPath, value?: unknown) => boolean
  warn(issue: Issue | string): void
  /** Runs `callback` if this load's layer passes validation and becomes part of a snapshot. */
  onApplied(callback: () => void): void
}

/** How a provider tells the kernel about its source. */
export interface WatchEvents {
  /** The source may have changed, so it should be loaded again. */
  changed(): void
  failed(error: unknown): void
}

/** One change to a source. */
export interface Edit {
  readonly path: KeyPath
  /** Undefined deletes the key. */
  readonly value: unknown
  /** The value is, or holds, a secret. */
  readonly secret?: boolean
}

/** What the kernel gives a provider for one write. */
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
  /** Unique within one configuration. */
  readonly name: string
  /** The name is a default one: if it is taken, the kernel adds `#2` rather than refuse it. */
  readonly unnamed?: boolean
  load(context: LoadContext): Layer | Promise<Layer>
  /** Called before the first load, so that no change is missed. Returns the function that stops watching. */
  watch?(events: WatchEvents): () => void | Promise<void>
  /** Applies all the edits to the source, or none. */
  write?(edits: readonly Edit[], context?: WriteContext): Promise<void>
  /** How a user would supply this key here, such as `APP__DB__URL`: for help and errors. */
  spell?(path: KeyPath): string | undefined
  close?(): void | Promise<void>
}
