import { dirname } from 'node:path'
import { type DescribedKey, type Provider, variableName } from '@varve/core'
import { formatFor } from '@varve/provider-file'
import { ConfigError, type KeyPath, startsWith } from '@varve/tree'
import type { Profile } from '../lint/profiles.js'
import { leavesOf } from '../lint/trees.js'
import { isSecretsDir, planOf, sourceKindOf } from '../plan.js'
import type { Analysis, ProjectFile } from './analysis.js'
import type { Desk, Reader, SeenFile } from './desk.js'
import type { Guarded } from './guard.js'

const VARIABLE = /^[A-Za-z_][\w.-]*$/

async function formatOf(path: string): Promise<string | undefined> {
  try {
    return (await formatFor(path)).name
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return undefined
  }
}

/** Finds where a file is mounted: from the keys that its provider can spell, or else by comparing its layer with the file. */
function mountOf(
  provider: Provider | undefined,
  seen: SeenFile | undefined,
  keys: readonly DescribedKey[],
  profiles: readonly Profile[],
): KeyPath {
  const spells = (path: KeyPath): boolean => provider?.spell?.([...path, 'key']) !== undefined
  if (spells([])) return []
  for (const { names } of provider?.spell ? keys : []) {
    if (spells(names)) return names.slice(0, names.findIndex((_, index) => spells(names.slice(0, index + 1))) + 1)
  }
  const layer = profiles.flatMap(({ layers }) => layers).find(({ file }) => file && file.path === seen?.path)
  const [leaf] = layer ? leavesOf(layer.root) : []
  const start = leaf?.node.range?.start
  const written = [...(seen?.values.values() ?? [])]
    .flat()
    .find(({ range }) => range.start.line === start?.line && range.start.column === start.column)
  return leaf && written ? leaf.path.slice(0, Math.max(0, leaf.path.length - written.path.length)) : []
}

/** The variable for each key in a `.env` file. It prefers the name that a later `env` reads, since that sees the entries too. */
function variablesOf(
  { provider, profile }: Reader,
  mountedAt: KeyPath,
  keys: readonly DescribedKey[],
  project: Guarded,
): Record<string, string> {
  const { providers = [], delimiter = '.' } = project.given.get(profile) ?? {}
  const kind = sourceKindOf(provider)
  const rank = providers.findIndex(({ name }) => name === provider.name)
  const later = kind === 'dotenv' ? providers.slice(rank + 1) : []
  const nameOf = (names: KeyPath): string | undefined => {
    const relayed = later.flatMap((each) => each.spell?.(names) ?? []).findLast((name) => VARIABLE.test(name))
    if (relayed || !startsWith(names, mountedAt)) return relayed
    const own = kind === 'dotenv' || kind === 'file' ? provider.spell?.(names)?.split(' in ')[0] : undefined
    return own ?? variableName(names.slice(mountedAt.length))
  }
  return Object.fromEntries(
    keys.map(({ path, names }) => [path.join(delimiter), nameOf(names)]).filter(([, name]) => name),
  )
}

/** The files and folders that the profiles read or look for, except folders of secrets. */
export async function filesOf(
  project: Guarded,
  desk: Desk,
  keys: readonly DescribedKey[],
  profiles: readonly Profile[],
): Promise<Pick<Analysis, 'files' | 'folders'>> {
  const readers = new Map<string, Reader | undefined>()
  const folders = new Set<string>()
  const secretFolders = new Set<string>()
  for (const [profile, { providers = [] }] of project.given) {
    for (const provider of providers) {
      const watched = planOf(provider)?.watched()
      const isSecret = isSecretsDir(provider)
      for (const folder of watched?.folders ?? []) (isSecret ? secretFolders : folders).add(folder)
      for (const path of isSecret ? [] : (watched?.files ?? [])) readers.set(path, { profile, provider })
    }
  }
  for (const path of desk.wanted) {
    const isData = desk.seen.has(path) || !secretFolders.has(dirname(path))
    if (isData && !readers.has(path)) readers.set(path, desk.seen.get(path)?.readers[0])
  }

  const files: ProjectFile[] = []
  for (const [path, reader] of readers) {
    const seen = desk.seen.get(path)
    const isCascade = reader && sourceKindOf(reader.provider) === 'dotenv'
    const format = seen?.format ?? (isCascade ? 'dotenv' : await formatOf(path))
    const mountedAt = mountOf(reader?.provider, seen, keys, profiles)
    const variables = reader && format === 'dotenv' && variablesOf(reader, mountedAt, keys, project)
    files.push({ path, format, mountedAt, ...(variables && { variables }) })
  }
  return { files, folders: [...folders] }
}
