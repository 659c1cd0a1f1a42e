import type { ConfigNode } from '@varve/tree'
import type { Edit, LoadContext } from '../kernel/provider.js'

/** The part of a load's context that a format may use. */
export type ParseContext = Partial<Pick<LoadContext, 'limits' | 'warn'>>

/** A file format, which parses text into a tree and writes it back. */
export interface Format {
  /** The format's name, such as `yaml`. */
  readonly name: string
  /** Parses text into a tree whose origins name `source`. */
  parse(text: string, source: string, context?: ParseContext): ConfigNode
  /** Writes a whole tree as text. */
  stringify(root: ConfigNode): string
  /** Returns the text with the edits made and all else as it was. */
  edit?(text: string, edits: readonly Edit[], context?: ParseContext): string
}
