import type { ParseContext } from '@varve/core'
import { ConfigError, type ConfigNode, type Issue } from '@varve/tree'
import type { ReadingFormat } from '../formats/shared/reader.js'
import { editor } from './editor.js'
import { decode } from './encoding.js'
import { type Location, withoutDots } from './location.js'
import type { Content } from './read.js'
import { warnOfSops } from './sops.js'

/** What a format is told about a text that comes from a file. */
export interface FileParseContext extends ParseContext {
  readonly path?: string
  /** The text is only being checked for a save. */
  readonly isDraft?: boolean
}

/** Decodes and parses. A wrong guess at the encoding can cause a syntax error, so such an error includes the warning. */
export function parseBytes(
  bytes: Uint8Array,
  source: string,
  { warn, encoding }: Pick<ParseContext, 'warn'> & { readonly encoding?: string },
  parse: (text: string) => ConfigNode,
): ConfigNode {
  const guesses: Issue[] = []
  const { text } = decode(bytes, source, (guess) => guesses.push(guess), encoding)
  for (const guess of guesses) warn?.(guess)
  warnOfSops(text, source, warn)
  try {
    return parse(text)
  } catch (error) {
    const mayBeTheCause = guesses.length > 0 && error instanceof ConfigError && error.code === 'syntax'
    throw mayBeTheCause ? new ConfigError([...error.issues, ...guesses]) : error
  }
}

export function parseText(format: ReadingFormat, text: string, location: Location, context: ParseContext): ConfigNode {
  const path = withoutDots(location.absolute)
  // Only a load takes warnings.
  const forFile: FileParseContext = { path, isDraft: !context.warn }
  // A spread would read the load's `signal`, and making one costs a cold start a millisecond.
  Object.defineProperties(forFile, Object.getOwnPropertyDescriptors(context))
  const parse = (): ConfigNode => format.parse(text, location.shown, forFile)
  const root = editor()?.parse(location, format.name, context, parse) ?? parse()
  // The nodes of one text share their source.
  if (root.from.name === location.shown) Object.assign(root.from, { path })
  return root
}

export function parseContent(
  format: ReadingFormat,
  { location, bytes }: Pick<Content, 'location' | 'bytes'>,
  context: ParseContext,
  encoding?: string,
): ConfigNode {
  const parse = (text: string): ConfigNode => parseText(format, text, location, context)
  return parseBytes(bytes as Buffer, location.shown, { warn: context.warn, encoding }, parse)
}
