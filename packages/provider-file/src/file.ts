import { type Format, type Provider, variableName } from '@varve/core'
import { type ConfigNode, DEFAULT_LIMITS, failLimit } from '@varve/tree'
import { type FormatName, type FormatOptions, formatFor, formatNameOfFile } from './by-name.js'
import { singleFile } from './full/provider.js'
import { demandFormat } from './imports/one-format.js'
import { locate } from './source/location.js'
import { parseBytes, parseContent } from './source/parse.js'
import type { Plan, SourceOptions } from './source/provider.js'
import { warnOfSops } from './source/sops.js'
import { withSyncRemedy } from './sync-remedy.js'

/** The options of `file`, which the providers that search folders share. */
export interface FileOptions extends SourceOptions, FormatOptions {}

/** Parses each file of a plan in the format that matches its name. */
export function parseByName(options: FileOptions): Plan['parse'] {
  return (content, context) =>
    typeof options.format === 'object'
      ? parseContent(options.format, content, context, options.encoding)
      : formatFor(content.location.shown, options).then((format) =>
          parseContent(format, content, context, options.encoding),
        )
}

/** Parses an imported file in the format of its own name, or else in that of the source. */
export function parseImportByName(options: FileOptions): Plan['parse'] {
  // A choice among the documents of one file says nothing about another.
  const document = options.document === 'merge' ? options.document : undefined
  return (content, context) => {
    const format = formatNameOfFile(content.location.shown) ?? options.format
    if (typeof options.format === 'object') demandFormat(options.format, content.location)
    return parseByName({ ...options, document, ...(typeof options.format !== 'object' && { format }) })(
      content,
      context,
    )
  }
}

/** Reads one file in any format, asynchronously unless `format` is a format object. */
export function file(path: string | URL, options: FileOptions = {}): Provider {
  const { shown } = locate(path)
  const { format = formatNameOfFile(shown) } = options
  const formatName = typeof format === 'object' ? format.name : format
  const variables = formatName === 'env' || formatName === 'dotenv'
  // One format serves every load and save, since that of `.env` remembers what it has encrypted.
  let loaded: Format | undefined
  const loadFormat = async (): Promise<Format> => {
    loaded ??= await formatFor(shown, options)
    return loaded
  }
  const provider = singleFile(
    path,
    typeof format === 'object' ? format : loadFormat,
    options,
    variables ? (key) => variableName(key, options) : undefined,
    parseImportByName(options),
  )
  return withSyncRemedy(provider, options, 'use yamlFile(), jsonFile() or the like in place of file()')
}

/** Reads text or bytes that are already in memory, asynchronously unless `format` is a format object. */
export function fromText(
  content: string | Uint8Array,
  format: Format | FormatName,
  options: Omit<FormatOptions, 'format'> & Pick<SourceOptions, 'name' | 'encoding'> = {},
): Provider {
  const { name: source = 'text' } = options
  return {
    name: source,
    unnamed: !options.name,
    load(context) {
      const { limits = DEFAULT_LIMITS, warn } = context
      if (Buffer.byteLength(content) > limits.bytes) failLimit('bytes', limits, { provider: '', source })
      const parseAs = (loaded: Format): ConfigNode => {
        const parse = (text: string): ConfigNode => loaded.parse(text, source, context)
        if (typeof content !== 'string') return parseBytes(content, source, { warn, encoding: options.encoding }, parse)
        warnOfSops(content, source, warn)
        return parse(content)
      }
      return typeof format === 'object' ? parseAs(format) : formatFor(source, { ...options, format }).then(parseAs)
    },
  }
}
