import type { Provider } from '@varve/core'
import { ConfigError, createIssue, DEFAULT_LIMITS, type Limits } from '@varve/tree'
import { EXTENSIONS, formatFor, formatNameOf } from './by-name.js'
import { type FileOptions, parseByName } from './file.js'
import { paths } from './source/builtins.js'
import { inside, locate } from './source/location.js'
import { fileProvider, type Plan } from './source/provider.js'
import { type Content, readContent } from './source/read.js'

/** The options of `findFile`. */
export interface FindFileOptions extends Omit<FileOptions, 'name'> {
  /** The file's name, with or without an extension. */
  readonly name: string
  /** The folders to try, in order. By default: `name` in the user's configuration folders, then in the system's. */
  readonly paths?: readonly (string | URL)[]
  /** @default `find:${name}` */
  readonly providerName?: string
}

/** A provider that searches for its file. */
export interface FoundFile extends Provider {
  /** The path of the file that the search finds, if any. */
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

/** Reads the first file found. If there is none, a save creates the first that it looks for. */
export function findFile(options: FindFileOptions): FoundFile {
  const { name, format, providerName } = options
  const stem = formatNameOf(name) ? name.replace(/(?<=.)\.[^.]*$/, '') : name
  const folders = (options.paths ?? systemFolders().map((base) => `${base}/${stem}`)).map(locate)
  const extensions = format ? [typeof format === 'object' ? format.name : format] : EXTENSIONS
  const names = formatNameOf(name)
    ? [name]
    : [...extensions.map((extension) => `${name}.${extension}`), ...(format ? [name] : [])]
  const candidates = folders.flatMap((folder) => names.map((each) => inside(folder, each)))

  const scan = (limits: Limits): Content[] => {
    for (const candidate of candidates) {
      const content = readContent(candidate, limits)
      if (content && content.error?.code !== 'file_is_directory') return [content]
    }
    return []
  }
  const absent = (): ConfigError =>
    new ConfigError([
      createIssue('file_not_found', `no file named ${name} in ${folders.map(({ shown }) => shown).join(', ')}`),
    ])
  const found = (): string | undefined => scan(DEFAULT_LIMITS)[0]?.location.shown
  const plan: Plan = {
    name: `find:${name}`,
    watched: () => ({ files: candidates.map(({ absolute }) => absolute), folders: [] }),
    scan,
    absent,
    parse: parseByName(options),
    async target(limits) {
      const location = scan(limits)[0]?.location ?? candidates[0]
      if (!location) throw absent()
      return [location, await formatFor(location.shown, options)]
    },
    spell: (key) => `${key.join('.')} in ${found() ?? candidates[0]?.shown}`,
  }
  return { ...fileProvider(plan, { ...options, name: providerName }), found }
}
