import { readFileSync } from 'node:fs'
import type { ConfigOptions, Shape } from '@varve/core'
import { markedEncoding } from '@varve/shared'
import { ConfigError, type ConfigNode } from '@varve/tree'
import { isolated, loadQuietly, type Project } from '../project.js'
import { type RecordedLayer, Recording } from '../recording.js'
import { isShared, type Standing, standingOf } from './git.js'
import { leavesOf } from './trees.js'

export interface SourceFile {
  readonly path: string
  readonly text: string
  readonly standing: Standing
  readonly shared: boolean
}

export interface Recorded extends RecordedLayer {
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
  // Nothing is applied, so a store writes no cache file.
  const recording = new Recording(options, { onApplied() {} })
  try {
    const config = await loadQuietly(options, { providers: recording.providers, watch: false })
    await config.close()
  } catch (error) {
    // Invalid values can be linted, but a source that cannot be read leaves nothing to judge by.
    if (!(error instanceof ConfigError) || !recording.isComplete) throw error
  }
  const layers = recording.layers.map((layer) => ({ ...layer, file: fileOf(layer.root, files) }))
  return { options, shape: recording.shape, layers }
}

/** Reads every source of every profile once. */
export async function readProfiles(project: Project): Promise<Profile[]> {
  const files = new Map<string, SourceFile>()
  const profiles: Profile[] = []
  for (const profile of project.profiles.length > 0 ? project.profiles : [undefined])
    profiles.push(await isolated(async () => record(await project.options({ profile }), files)))
  return profiles
}
