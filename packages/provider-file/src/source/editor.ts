import type { ConfigNode } from '@varve/tree'
import type { Location } from './location.js'

/** What the language server puts between the sources and the disk while it looks at a project. */
interface Editor {
  /** Is told of each file that is looked for, and gives the bytes that stand for it, if any do. */
  bytesOf(absolute: string): Buffer | undefined
  /** The names of the open files in a folder, which may not be saved yet. */
  namesIn(folder: string): string[]
  parse(location: Location, format: string, context: object, parse: () => ConfigNode): ConfigNode
}

export function editor(): Editor | undefined {
  return (globalThis as Record<symbol, Editor | undefined>)[Symbol.for('varve.editor')]
}
