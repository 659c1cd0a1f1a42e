import { type Format, loadConfig, type ParseContext } from '@varve/core'
import { file } from '@varve/provider-file'
import { ConfigNode, type Issue } from '@varve/tree'

/** One of the user's files, as it is written. */
export interface SourceFile {
  readonly name: string
  readonly lines: readonly string[]
  readonly root: ConfigNode
  readonly warnings: readonly Issue[]
}

/** Reads and decodes a file as a load would, and keeps its text. It throws if the file is invalid. */
export async function readSourceFile(name: string, format: Format): Promise<SourceFile> {
  let read = { lines: [''], root: new ConfigNode() }
  const keeping: Format = {
    name: format.name,
    parse(text, source, context) {
      // In a draft, a value stays encrypted if its key is not on this machine.
      const root = format.parse(text, source, { ...context, isDraft: true } as ParseContext)
      read = { lines: text.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/), root }
      return new ConfigNode()
    },
  }
  const { warnings } = await loadConfig({ providers: [file(name, { format: keeping })], onWarning() {} })
  return { name, ...read, warnings }
}
