import { readFileSync } from 'node:fs'
import { type ConfigOptions, loadConfig, type Shape, wrapProvider } from '@varve/core'
import { markedEncoding } from '@varve/shared'
import { ConfigError, type ConfigNode, fromPlain, layersOf } from '@varve/tree'
import type { Session } from '../session.js'
import { isShared, type Standing, standingOf } from './git.js'
import { leavesOf } from './trees.js'

export type Target = Pick<Session, 'definition' | 'profiles' | 'options'>

export interface SourceFile {
  readonly path: string
  readonly text: string
  readonly standing: Standing
  readonly shared: boolean
}

/** One layer, as its provider gave it. */
export interface Recorded {
  readonly provider: string
  /** The position of its provider. */
  readonly rank: number
  readonly root: ConfigNode
  /** Undefined for variables, flags and remote stores. */
  readonly file: SourceFile | undefined
}

export interface Profile {
  readonly options: ConfigOptions
  readonly shape: Shape | undefined
  /** Lowest first. */
  readonly layers: readonly Recorded[]
}

function textOf(path: string): string {
  const bytes = readFileSync(path)
  return new TextDecoder(markedEncoding(bytes) ?? 'utf-8').decode(bytes)
}

function fileOf(root: ConfigNode, files: Map<string, SourceFile>): SourceFile | undefined {
  const paths = leavesOf(root).map(({ node }) => (node.hints?.relayed ? undefined : node.from.path))
  const [path, ...others] = new Set(paths)
  if (path === undefined || others.length > 0) return undefined
  if (!files.has(path)) {
    const standing = standingOf(path)
    files.set(path, { path, text: textOf(path), standing, shared: isShared(path, standing) })
  }
  return files.get(path)
}

async function record(options: ConfigOptions, files: Map<string, SourceFile>): Promise<Profile> {
  const roots = new Map<number, ConfigNode[]>()
  let shape: Shape | undefined
  const given = options.providers ?? []
  const providers = given.map((provider, rank) =>
    wrapProvider(provider, {
      async load(context) {
        shape = context.shape
        // Nothing is applied, so a store writes no cache file.
        const layer = await provider.load({ ...context, onApplied() {} })
        roots.set(
          rank,
          layersOf(fromPlain(layer, {}, context.limits)).map((root) => root.clone()),
        )
        return layer
      },
    }),
  )
  try {
    const config = await loadConfig({ ...(options as object), providers, watch: false, onWarning() {} })
    await config.close()
  } catch (error) {
    // Invalid values can be linted, but a source that cannot be read leaves nothing to judge by.
    if (!(error instanceof ConfigError) || roots.size < given.length) throw error
  }
  const layers = given.flatMap(({ name }, rank) =>
    (roots.get(rank) ?? []).map((root) => ({ provider: name, rank, root, file: fileOf(root, files) })),
  )
  return { options, shape, layers }
}

/** Reads every source of every profile once. */
export async function readProfiles(target: Target): Promise<Profile[]> {
  const files = new Map<string, SourceFile>()
  const profiles: Profile[] = []
  for (const profile of target.profiles.length > 0 ? target.profiles : [undefined])
    profiles.push(await record(await target.options({ profile }), files))
  return profiles
}
