import { type Format, type Provider, variablePath } from '@varve/core'
import { ConfigNode, type Issue, type KeyPath, nest } from '@varve/tree'
import { chooseFormats, formatLeftOut, hasBuiltInFormat } from './chosen-formats.js'
import type { FileOptions } from './file.js'
import { filesIn, profileWarnings } from './profile-warnings.js'
import { codeOf, fs, paths } from './source/builtins.js'
import { decode } from './source/encoding.js'
import { inside, type Location, locate } from './source/location.js'
import { fileProvider, type Plan, type SourceOptions } from './source/provider.js'
import { type Content, fileError, readIfThere, unreadable } from './source/read.js'

/** What editors and package managers leave beside a file. */
const BACKUP = /(~|\.(bak|swp|tmp|orig|dpkg-\w+|rpm\w+))$/

/** The part of a plan that reads some of one folder's files. Hidden ones, such as Kubernetes' `..data`, never count. */
function folderPlan(kind: string, folder: Location, pick: (names: string[]) => string[]): Omit<Plan, 'parse'> {
  const list = (): Location[] =>
    pick(
      fs
        .readdirSync(folder.absolute)
        .filter((name) => name[0] !== '.')
        .sort(),
    ).map((name) => inside(folder, name))
  return {
    name: `${kind}:${folder.shown}`,
    watched() {
      try {
        return { files: list().map(({ absolute }) => absolute), folders: [folder.absolute] }
      } catch {
        return { files: [], folders: [folder.absolute] }
      }
    },
    scan(limits, missed): Content[] {
      try {
        const contents = list().flatMap((location) => readIfThere(location, limits, missed))
        return contents.filter(({ error }) => error?.code !== 'file_is_directory')
      } catch (error) {
        if (codeOf(error) === 'ENOTDIR') {
          const reason = 'expected a directory, found a file'
          return [{ location: folder, error: fileError('not_a_directory', reason, folder) }]
        }
        const failure = unreadable(error, folder)
        if (!failure) missed?.push(folder)
        return failure ? [failure] : []
      }
    },
    absent: () =>
      fs.existsSync(folder.absolute) ? undefined : fileError('file_not_found', 'no such directory', folder),
  }
}

/** The options of `directory`. */
export interface DirectoryOptions extends FileOptions {
  /**
   * The only formats to read, which makes loading synchronous; a custom format's `name` is its extension.
   * @default every built-in format except JSON5
   */
  readonly formats?: readonly Format[]
}

/**
 * Reads a folder such as `conf.d` in name order, with later files overriding earlier ones; it skips unknown extensions
 * unless `format` is given.
 */
export function directory(path: string | URL, options: DirectoryOptions = {}): Provider {
  const { reads, parse } = chooseFormats(options)
  const folder = locate(path)
  const wanted = (name: string): boolean => (options.format ? !BACKUP.test(name) : reads(name))
  const plan = folderPlan('directory', folder, (names) => names.filter(wanted))
  const warnings = (): Issue[] =>
    filesIn(folder)
      .filter(({ name }) => !wanted(name) && hasBuiltInFormat(name))
      .map(({ name }) => formatLeftOut(inside(folder, name)))
  return fileProvider({ ...plan, parse, warnings }, options)
}

/** The options of `configDir`. */
export interface ConfigDirOptions extends FileOptions {
  /** The profile to read, such as `production`, or a list in which later profiles override earlier ones. */
  readonly profile?: string | readonly string[]
  /**
   * The only formats to read, which makes loading synchronous; a custom format's `name` is its extension.
   * @default every built-in format except JSON5
   */
  readonly formats?: readonly Format[]
}

/** An empty name, as from a variable that is set to nothing, is no profile. */
function profilesOf({ profile }: ConfigDirOptions): string[] {
  const names = [profile].flat().filter(Boolean).map(String)
  return [...new Set(names)]
}

/**
 * Reads a folder's `default`, `<profile>`, `local` and `local-<profile>` files, with later files overriding earlier
 * ones.
 */
export function configDir(path: string | URL, options: ConfigDirOptions = {}): Provider {
  const { extensions, parse } = chooseFormats(options)
  const profiles = profilesOf(options)
  const folder = locate(path)
  const stems = new Set(['default', ...profiles, 'local', ...profiles.map((profile) => `local-${profile}`)])
  const order = [...stems].flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`))
  const plan = folderPlan('config', folder, (names) => order.filter((name) => names.includes(name)))
  const spell = (key: KeyPath): string => `${key.join('.')} in a file in ${folder.shown}`
  const warnings = (): Issue[] => profileWarnings(folder, { stems, extensions, profiles })
  return fileProvider({ ...plan, parse, spell, warnings }, options)
}

/**
 * Reads one secret from each file in a folder, as Docker and Kubernetes mount them, and matches file names to keys like
 * environment variables.
 */
export function secretsDir(path: string | URL, options: SourceOptions = {}): Provider {
  const folder = locate(path)
  const parse: Plan['parse'] = ({ location, bytes }, { warn, limits }) => {
    const text = decode(bytes, location.shown, warn, options.encoding).text.replace(/\r?\n$/, '')
    const name = paths.basename(location.absolute)
    const node = new ConfigNode('leaf', { name: location.shown }, 0, 0, text, text).hint({ secret: true, loose: true })
    return nest([[variablePath(name.replaceAll('.', '__')) as KeyPath, node]], node.from, limits)
  }
  const spell = (key: KeyPath): string => `the file ${inside(folder, key.join('.')).shown}`
  return fileProvider({ ...folderPlan('secrets', folder, (names) => names), parse, spell }, options)
}
