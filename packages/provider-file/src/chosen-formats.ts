import type { Format } from '@varve/core'
import { createIssue, fail, type Issue } from '@varve/tree'
import { EXTENSIONS, extensionsOf, formatFor, formatNameOf, NAMES } from './by-name.js'
import { type FileOptions, parseByName, parseImportByName } from './file.js'
import type { Location } from './source/location.js'
import { parseContent } from './source/parse.js'
import type { Plan } from './source/provider.js'

/** The options of a source that searches folders. */
interface SearchOptions extends FileOptions {
  readonly formats?: readonly Format[]
}

/** The formats that a search of folders reads. */
interface ChosenFormats {
  /** In the order that they are layered or tried. */
  readonly extensions: readonly string[]
  reads(name: string): boolean
  formatFor(path: string): Format | Promise<Format>
  readonly parse: Plan['parse']
  readonly parseImport: Plan['parse']
}

/** These make a format, so they could have no effect on one that is already made. */
const NOT_WITH_FORMATS = [
  'document',
  'anchors',
  'dialect',
  'expressions',
  'prefix',
  'separator',
  'env',
  'keysFile',
] as const

function isFormat(format: Format | undefined): boolean {
  return typeof format?.parse === 'function' && typeof format.name === 'string' && format.name !== ''
}

function check(formats: readonly Format[], options: SearchOptions): void {
  if (!Array.isArray(formats) || formats.length === 0 || ![...formats].every(isFormat)) {
    fail('invalid_option', 'formats must list format objects, such as the exports yaml and json')
  }
  if (options.format !== undefined) fail('invalid_option', 'give format or formats, not both')
  const unused = NOT_WITH_FORMATS.find((key) => options[key] !== undefined)
  if (unused) fail('invalid_option', `with formats, give ${unused} to the format itself, as in yamlFormat(options)`)
  const names = formats.map(({ name }) => name)
  const repeated = names.find((name, index) => formats[names.indexOf(name)] !== formats[index])
  if (repeated) fail('invalid_option', `formats has two formats named ${repeated}`)
}

/** Built-in extensions keep their usual order, so that listing formats never changes which file wins. */
function byExtension(formats: readonly Format[]): Map<string, Format> {
  const table = new Map<string, Format>()
  for (const extension of new Set([...NAMES, ...formats.map(({ name }) => name)])) {
    const format =
      formats.find(({ name }) => name === extension) ??
      formats.find(({ name }) => extensionsOf(name).includes(extension))
    if (format) table.set(extension, format)
  }
  return table
}

/** The formats that `options.formats` lists, or else the default ones, each loaded when it is needed. */
export function chooseFormats(options: SearchOptions): ChosenFormats {
  const { formats, encoding } = options
  if (formats === undefined) {
    return {
      extensions: EXTENSIONS,
      reads: (name) => formatNameOf(name) !== undefined,
      formatFor: (path) => formatFor(path, options),
      parse: parseByName(options),
      parseImport: parseImportByName(options),
    }
  }
  check(formats, options)
  const table = byExtension(formats)
  const longestFirst = [...table.keys()].sort((a, b) => b.length - a.length)
  const find = (path: string): Format | undefined => {
    const extension = longestFirst.find((each) => path.toLowerCase().endsWith(`.${each.toLowerCase()}`))
    return table.get(extension ?? formatNameOf(path) ?? '')
  }
  const need = (path: string): Format =>
    find(path) ?? fail('unknown_format', 'its format is not in formats', '', { provider: '', source: path })
  const parse: Plan['parse'] = (content, context) =>
    parseContent(need(content.location.shown), content, context, encoding)
  return {
    extensions: [...table.keys()],
    reads: (name) => find(name) !== undefined,
    formatFor: need,
    parse,
    parseImport: parse,
  }
}

/** Returns whether a file's name is that of a built-in format. */
export function hasBuiltInFormat(name: string): boolean {
  return formatNameOf(name) !== undefined || /\.json5$/i.test(name)
}

/** The warning for a file in a built-in format that a search leaves out. */
export function formatLeftOut({ shown }: Location): Issue {
  const reason = 'skipped, because of its format; to read it, list that format in the option formats'
  return createIssue('file_skipped', reason, '', { provider: '', source: shown })
}
