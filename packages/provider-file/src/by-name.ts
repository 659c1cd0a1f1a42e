import type { Format, VariableNames } from '@varve/core'
import { FORMAT_FAMILIES, formatOfFileName } from '@varve/shared'
import { fail } from '@varve/tree'
import type { DotenvKeyOptions } from './dotenvx/keys.js'
import { ownersDialect, withoutSampleSuffix } from './file-names.js'
import type { HclOptions } from './formats/hcl/read.js'
import type { IniOptions } from './formats/ini/syntax.js'
import type { YamlOptions } from './formats/yaml/read.js'
import { paths } from './source/builtins.js'

/** The name of a built-in format, or a file extension that stands for one. */
export type FormatName =
  | 'json'
  | 'jsonc'
  | 'json5'
  | 'yaml'
  | 'yml'
  | 'toml'
  | 'ini'
  | 'cfg'
  | 'conf'
  | 'cnf'
  | 'properties'
  | 'props'
  | 'prop'
  | 'hcl'
  | 'dotenv'
  | 'env'

/** The choice of format, and the options that are passed on to it. */
export interface FormatOptions extends YamlOptions, IniOptions, HclOptions, VariableNames, DotenvKeyOptions {
  /** The format to use, as a name or a format object. @default detected from the file's name */
  readonly format?: FormatName | Format
}

/** Apart from the names, so that a bundle which only needs those holds no parser. */
const LOADERS: Record<(typeof FORMAT_FAMILIES)[number][0], (options: FormatOptions) => Promise<Format>> = {
  json: async () => (await import('./json.js')).json,
  json5: async () => (await import('./json5.js')).json5,
  yaml: async (options) => (await import('./yaml.js')).yamlFormat(options),
  toml: async () => (await import('./toml.js')).toml,
  ini: async (options) => (await import('./ini.js')).iniFormat(options),
  properties: async () => (await import('./properties.js')).properties,
  hcl: async (options) => (await import('./hcl.js')).hclFormat(options),
  env: async (options) => (await import('./dotenv.js')).dotenvFormat(options),
}

/** Every name of a built-in format. Each is also an extension. */
export const NAMES: readonly FormatName[] = FORMAT_FAMILIES.flat()

/** What a search of a folder reads by default. Folders in use may hold `.json5` files that must not start to count. */
export const EXTENSIONS: readonly FormatName[] = NAMES.filter((name) => name !== 'json5')

/** The extensions of the built-in format that has this `name`. A custom format that is named `conf` gets none of INI's. */
export function extensionsOf(formatName: string): readonly string[] {
  const usual = formatName === 'dotenv' ? 'env' : formatName
  return FORMAT_FAMILIES.find(([first]) => first === usual) ?? []
}

/** The format that matches a file's name, if one does. */
export function formatNameOf(path: string): FormatName | undefined {
  return formatOfFileName(paths.basename(path), EXTENSIONS)
}

/** As `formatNameOf`, for a file that was asked for by name. It also knows samples, and other programs' files. */
export function formatNameOfFile(path: string): FormatName | undefined {
  const original = withoutSampleSuffix(path)
  const known = formatNameOf(path) ?? formatNameOf(original)
  if (known) return known
  if (/\.json5$/i.test(original)) return 'json5'
  if (/\.(?:tfvars|nomad)$/i.test(original)) return 'hcl'
  return paths.basename(original) === '.editorconfig' || ownersDialect(path) ? 'ini' : undefined
}

/** Loads the format that `options.format` names, or else the one that matches the file's name. */
export async function formatFor(path: string, options: FormatOptions = {}): Promise<Format> {
  const { format = formatNameOfFile(path) } = options
  if (typeof format === 'object') return format
  const family = FORMAT_FAMILIES.find((names) => names.some((name) => name === format))
  const problem = format ? `there is no format ${format}` : 'cannot tell the format from the name'
  if (!family)
    fail('unknown_format', `${problem}; set format to one of ${NAMES.join(', ')}`, '', {
      provider: '',
      source: path,
    })
  const detected = paths.basename(withoutSampleSuffix(path)) === '.npmrc' ? 'npm' : ownersDialect(path)
  return LOADERS[family[0]]({ ...options, dialect: options.dialect ?? detected })
}
