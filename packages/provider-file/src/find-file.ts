import type { Format, Provider } from '@varve/core'
import { ConfigError, createIssue, DEFAULT_LIMITS, fail, type Issue, type Limits } from '@varve/tree'
import { NAMES } from './by-name.js'
import { chooseFormats, formatLeftOut, hasBuiltInFormat } from './chosen-formats.js'
import type { FileOptions } from './file.js'
import { fileProvider } from './full/provider.js'
import { fs, paths } from './source/builtins.js'
import { inside, type Location, locate } from './source/location.js'
import { withParents } from './source/parents.js'
import type { Plan } from './source/provider.js'
import { type Content, readIfThere } from './source/read.js'
import { LIST_FORMATS, withSyncRemedy } from './sync-remedy.js'

/** The options of `findFile`. */
export interface FindFileOptions extends Omit<FileOptions, 'name'> {
  /** The name of the file to find, with or without an extension. */
  readonly name: string
  /**
   * The folders to search, in order.
   * @default a folder called `name`, without its extension, in the user's and then the system's configuration folders
   */
  readonly paths?: readonly (string | URL)[]
  /**
   * Whether to search each of `paths`, by default the working directory, and then its parents, as far as the root of the
   * repository or workspace.
   * @default false
   */
  readonly up?: boolean
  /**
   * The only formats to read, which makes loading synchronous; a custom format's `name` is its extension.
   * @default every built-in format except JSON5
   */
  readonly formats?: readonly Format[]
  /** The provider's name. @default `find:${name}` */
  readonly providerName?: string
}

/** The provider that `findFile` returns. */
export interface FoundFile extends Provider {
  /** Searches again, and returns the path of the first matching file, or `undefined` if there is none. */
  found(): string | undefined
}

/** The folder that a variable names. A relative one is ignored, as the XDG specification asks. */
function folderIn(variable: string): string | undefined {
  const folder = process.env[variable] ?? ''
  return paths.isAbsolute(folder) || folder.startsWith('~/') ? folder : undefined
}

/** Where this system keeps configuration, the user's first. */
function systemFolders(): string[] {
  const xdg = folderIn('XDG_CONFIG_HOME')
  if (process.platform !== 'win32') return [xdg ?? '~/.config', '~/.local/etc', '/etc']
  const user = xdg ? [xdg, folderIn('APPDATA')] : [folderIn('APPDATA'), '~/.config']
  return [...user, '~/.local/etc', folderIn('ProgramData')].filter((folder) => folder !== undefined)
}

function foldersToSearch({ paths: given, up }: FindFileOptions, stem: string): Location[] {
  if (!up) return (given ?? systemFolders().map((base) => `${base}/${stem}`)).map(locate)
  const folders = (given ?? ['.']).map(locate).flatMap(withParents)
  return folders.filter(({ absolute }, index) => folders.findIndex((each) => each.absolute === absolute) === index)
}

function isFile({ absolute }: Location): boolean {
  try {
    return fs.statSync(absolute, { throwIfNoEntry: false })?.isFile() === true
  } catch {
    // The load reports a file that it wants and cannot reach.
    return false
  }
}

/**
 * Reads the first matching file in a list of folders; if there is none, a save creates the first one that was looked
 * for.
 */
export function findFile(options: FindFileOptions): FoundFile {
  const { name, format, providerName } = options
  const chosen = chooseFormats(options)
  const hasExtension = format ? chosen.reads(name) : chosen.reads(name) || hasBuiltInFormat(name)
  if (options.formats && hasExtension && !chosen.reads(name)) {
    fail('invalid_option', `the format of ${name} is not in formats`)
  }
  const stem = hasExtension ? name.replace(/(?<=.)\.[^.]*$/, '') : name
  const folders = foldersToSearch(options, stem)
  const extensions = format ? [typeof format === 'object' ? format.name : format] : chosen.extensions
  const withEach = (list: readonly string[]): string[] => list.map((extension) => `${name}.${extension}`)
  const names = hasExtension ? [name] : [...withEach(extensions), ...(format ? [name] : [])]
  const inFolders = (list: readonly string[]): Location[] =>
    folders.flatMap((folder) => list.map((each) => inside(folder, each)))
  const candidates = inFolders(names)

  /** The files that a search in every format would have come to first. */
  const passedOver = (): Issue[] => {
    if (format || hasExtension) return []
    const present = inFolders(withEach([...new Set([...NAMES, ...extensions])])).filter(isFile)
    const first = present.findIndex(({ absolute }) => candidates.some((each) => each.absolute === absolute))
    return present.slice(0, first < 0 ? undefined : first).map(formatLeftOut)
  }

  const scan = (limits: Limits, missed?: Location[]): Content[] => {
    for (const candidate of candidates) {
      const [content] = readIfThere(candidate, limits, missed)
      if (content && content.error?.code !== 'file_is_directory') return [content]
    }
    return []
  }
  const absent = (): ConfigError =>
    new ConfigError([
      createIssue('file_not_found', `no file named ${name} in ${folders.map(({ shown }) => shown).join(', ')}`),
      ...passedOver(),
    ])
  const found = (): string | undefined => scan(DEFAULT_LIMITS)[0]?.location.shown
  const plan: Plan = {
    name: `find:${name}`,
    watched: () => ({ files: candidates.map(({ absolute }) => absolute), folders: [] }),
    scan,
    absent,
    parse: chosen.parse,
    parseImport: chosen.parseImport,
    warnings: passedOver,
    async target(limits) {
      const location = scan(limits)[0]?.location ?? candidates[0]
      if (!location) throw absent()
      return [location, await chosen.formatFor(location.shown)]
    },
    spell: (key) => `${key.join('.')} in ${found() ?? candidates[0]?.shown}`,
  }
  return withSyncRemedy({ ...fileProvider(plan, { ...options, name: providerName }), found }, options, LIST_FORMATS)
}
