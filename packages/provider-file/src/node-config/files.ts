import type { Limits } from '@varve/tree'
import { paths } from '../source/builtins.js'
import { inside, type Location } from '../source/location.js'
import { type Content, namesIn, readIfThere, unreadable } from '../source/read.js'
import type { Deployment } from './settings.js'

export const SCRIPT_EXTENSIONS: readonly string[] = ['js', 'cjs', 'mjs', 'ts']
/** In node-config's order, with those that cannot be read, so that none is skipped in silence. */
const DATA_EXTENSIONS = [
  'json',
  'jsonc',
  'json5',
  'hjson',
  'toml',
  'coffee',
  'yaml',
  'yml',
  'cson',
  'properties',
  'xml',
]
const VARIABLE_MAP = 'custom-environment-variables'

/** The names that node-config looks for, lowest first. */
export function fileOrder({ environments, host, instance }: Deployment): string[] {
  const hosts = host ? [host.split('.')[0], host] : []
  const stems = [
    'default',
    ...environments,
    ...environments.flatMap((environment) => hosts.flatMap((name) => [name, `${name}-${environment}`])),
    ...environments.flatMap((environment) => ['local', `local-${environment}`]),
  ].flatMap((stem) => (instance ? [stem, `${stem}-${instance}`] : [stem]))
  // A name that is listed twice takes its last place.
  const distinct = stems.filter((stem, index) => stems.lastIndexOf(stem) === index)
  const extensions = [...SCRIPT_EXTENSIONS, ...DATA_EXTENSIONS]
  return [...distinct, VARIABLE_MAP].flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`))
}

export function isVariableMap({ absolute }: Location): boolean {
  return paths.parse(absolute).name === VARIABLE_MAP
}

/** The files that exist, by name first and folder second, and the folders that cannot be listed. */
export function findFiles(
  folders: readonly Location[],
  order: readonly string[],
  missed?: Location[],
): [Location[], Content[]] {
  const failures: Content[] = []
  const listings = folders.map((folder): ReadonlySet<string> => {
    try {
      return new Set(namesIn(folder))
    } catch (error) {
      const failure = unreadable(error, folder)
      if (failure) failures.push(failure)
      else missed?.push(folder)
      return new Set()
    }
  })
  const holders = (name: string): Location[] => folders.filter((_, index) => listings[index]?.has(name))
  return [order.flatMap((name) => holders(name).map((folder) => inside(folder, name))), failures]
}

export function readFiles(
  folders: readonly Location[],
  order: readonly string[],
  limits: Limits,
  missed?: Location[],
): Content[] {
  const [files, failures] = findFiles(folders, order, missed)
  return [...failures, ...files.flatMap((location) => readIfThere(location, limits, missed))]
}
