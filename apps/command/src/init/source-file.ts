import { type Format, loadConfig, type ParseContext } from '@varve/core'
import { withoutPlace } from '@varve/project'
import { file } from '@varve/provider-file'
import { ConfigError, ConfigNode, type Issue } from '@varve/tree'

/** One of the user's files, as it is written. */
export interface SourceFile {
  readonly name: string
  readonly lines: readonly string[]
  readonly root: ConfigNode
  readonly warnings: readonly Issue[]
}

/** The library's advice names options, for which `init` has no flag. */
export function withOwnAdvice(issue: Issue): Issue {
  const message = withoutPlace(issue.message, issue.origin)
    .replace(/set (?:the option )?encoding.*/, 'convert it to UTF-8')
    .replace(/set the option document.*/, 'init reads only a file that has one')
  return { ...issue, message }
}

/** Reads and decodes a file as a load would, and keeps its text. It throws if the file is invalid. */
export async function readSourceFile(name: string, format: Format): Promise<SourceFile> {
  let read = { lines: [''], root: new ConfigNode() }
  const keeping: Format = {
    ...format,
    parse(text, source, context) {
      // In a draft, a value stays encrypted if its key is not on this machine.
      const root = format.parse(text, source, { ...context, isDraft: true } as ParseContext)
      read = { lines: text.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/), root }
      return new ConfigNode()
    },
  }
  const { warnings } = await loadConfig({ providers: [file(name, { format: keeping })], onWarning() {} }).catch(
    (error: unknown) => {
      throw error instanceof ConfigError ? new ConfigError(error.issues.map(withOwnAdvice)) : error
    },
  )
  return { name, ...read, warnings }
}
