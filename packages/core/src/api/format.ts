import type { ConfigNode } from '@varve/tree'
import type { Edit, LoadContext } from '../kernel/provider.js'

/** What a format takes from the load, if there is one. */
export type ParseContext = Partial<Pick<LoadContext, 'limits' | 'warn'>>

/** A way to write a tree as text. */
export interface Format {
  readonly name: string
  parse(text: string, source: string, context?: ParseContext): ConfigNode
  stringify(root: ConfigNode): string
  /** Changes the text so that only the edited keys differ. */
  edit?(text: string, edits: readonly Edit[], context?: ParseContext): string
}
