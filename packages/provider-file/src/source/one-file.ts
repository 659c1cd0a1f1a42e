import type { LoadContext, Provider } from '@varve/core'
import type { ConfigNode, Hints } from '@varve/tree'
import { type ReadingFormat, readsPlainTree } from '../formats/shared/reader.js'
import { demandFormat } from '../imports/one-format.js'
import type { Location } from './location.js'
import { parseContent } from './parse.js'
import type { Plan, Provide, SourceOptions } from './provider.js'
import { type Content, fileError, readIfThere } from './read.js'

/** The part of a plan that finds and reads one file. */
export function oneFilePlan(kind: string, location: Location): Omit<Plan, 'parse'> {
  return {
    name: `${kind}:${location.shown}`,
    watched: () => ({ files: [location.absolute], folders: [] }),
    scan: (limits, missed) => readIfThere(location, limits, missed),
    absent: () => fileError('file_not_found', 'no such file', location),
  }
}

/** A provider for one file. With a function for its format, it is asynchronous, and needs `parseImport`. */
export function oneFileProvider(
  provide: Provide,
  location: Location,
  format: ReadingFormat | (() => Promise<ReadingFormat>),
  options: SourceOptions,
  spellKey = (key: readonly string[]): string => key.join('.'),
  parseImport?: Plan['parse'],
): Provider {
  const parseAs = (
    loaded: ReadingFormat,
    content: Pick<Content, 'location' | 'bytes'>,
    context: LoadContext,
  ): ConfigNode => {
    const root = parseContent(loaded, content, context, options.encoding)
    // Nothing here keeps the tree, so the kernel is told that it need not copy it.
    const canHandOver = readsPlainTree(loaded) && root.from.name === location.shown
    return canHandOver ? root.hint({ handedOverBy: load } as Hints) : root
  }
  const plan: Plan = {
    ...oneFilePlan('file', location),
    parse: (content, context) =>
      typeof format === 'function'
        ? format().then((loaded) => parseAs(loaded, content, context))
        : parseAs(format, content, context),
    parseImport:
      typeof format === 'function'
        ? parseImport
        : (content, context) => {
            demandFormat(format, content.location)
            return parseContent(format, content, context, options.encoding)
          },
    spell: (key) => `${spellKey(key)} in ${location.shown}`,
  }
  const provider = provide(plan, options)
  const { load } = provider
  return provider
}
