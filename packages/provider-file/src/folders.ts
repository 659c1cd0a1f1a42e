import type { Format, Provider } from '@varve/core'
import type { Issue, KeyPath } from '@varve/tree'
import { chooseFormats, formatLeftOut, hasBuiltInFormat } from './chosen-formats.js'
import type { FileOptions } from './file.js'
import { folderPlan } from './folder/plan.js'
import { secretsPlan } from './folder/secrets.js'
import { fileProvider } from './full/provider.js'
import { filesIn, profileWarnings } from './profile-warnings.js'
import { inside, locate } from './source/location.js'
import type { SourceOptions } from './source/provider.js'
import { LIST_FORMATS, withSyncRemedy } from './sync-remedy.js'

/** What editors and package managers leave beside a file. */
const BACKUP = /(~|\.(bak|swp|tmp|orig|dpkg-\w+|rpm\w+))$/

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
  const { reads, parse, parseImport } = chooseFormats(options)
  const folder = locate(path)
  const wanted = (name: string): boolean => (options.format ? !BACKUP.test(name) : reads(name))
  const plan = folderPlan('directory', folder, (names) => names.filter(wanted))
  const warnings = (): Issue[] =>
    filesIn(folder)
      .filter(({ name }) => !wanted(name) && hasBuiltInFormat(name))
      .map(({ name }) => formatLeftOut(inside(folder, name)))
  return withSyncRemedy(fileProvider({ ...plan, parse, parseImport, warnings }, options), options, LIST_FORMATS)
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
  const { extensions, parse, parseImport } = chooseFormats(options)
  const profiles = profilesOf(options)
  const folder = locate(path)
  const stems = new Set(['default', ...profiles, 'local', ...profiles.map((profile) => `local-${profile}`)])
  const order = [...stems].flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`))
  const plan = folderPlan('config', folder, (names) => order.filter((name) => names.includes(name)))
  const spell = (key: KeyPath): string => `${key.join('.')} in a file in ${folder.shown}`
  const warnings = (): Issue[] => profileWarnings(folder, { stems, extensions, profiles })
  return withSyncRemedy(fileProvider({ ...plan, parse, parseImport, spell, warnings }, options), options, LIST_FORMATS)
}

/**
 * Reads one secret from each file in a folder, as Docker and Kubernetes mount them, and matches file names to keys like
 * environment variables.
 */
export function secretsDir(path: string | URL, options: SourceOptions = {}): Provider {
  return fileProvider(secretsPlan(path, options), options)
}
