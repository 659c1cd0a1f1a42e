import { readFileSync } from 'node:fs'
import type { ConfigOptions, Issue, Shape } from '@varve/core'
import { markedEncoding } from '@varve/shared'
import type { ConfigNode, KeyPath } from '@varve/tree'
import { isolated, type Project } from '../project.js'
import type { RecordedLayer } from '../recording.js'
import { realPathOf, unsavedBytesOf } from '../unsaved.js'
import { isForeign, variablesNamedBy } from './definition.js'
import { isShared, type Standing, standingOf } from './git.js'
import { readSources, type Sources } from './sources.js'
import { type Leaf, leavesOf } from './trees.js'
import { populatedVariables, readVariables, suppliedEntries } from './variables.js'

export interface SourceFile {
  readonly path: string
  readonly text: string
  readonly standing: Standing
  readonly shared: boolean
  /** Whether other programs may read it: it is imported, installed, or outside the definition's folder. */
  foreign: boolean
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
  /** The `.env` entries that are variables, whether or not a layer has them. */
  readonly supplied: readonly (Leaf & { readonly file: SourceFile })[]
  /** The variables that are read by the definition, or by more than the key of their own name. */
  readonly readVariables: ReadonlySet<string>
  /** Those, and the variables that are populated. */
  readonly usedVariables: ReadonlySet<string>
  /** Whether a reference to a missing secret gets a stand-in. */
  readonly withoutSecrets: boolean
  /** The variables that got a stand-in. */
  readonly standIns: readonly string[]
  /** The load's warnings that show that something was not judged. */
  readonly warnings: readonly Issue[]
  isSecret(path: KeyPath, value?: unknown): boolean
}

export function textOf(path: string): string {
  const bytes = unsavedBytesOf(path) ?? readFileSync(path)
  return new TextDecoder(markedEncoding(bytes) ?? 'utf-8').decode(bytes)
}

function fileOf(root: ConfigNode, files: Map<string, SourceFile>, { definition }: Project): SourceFile | undefined {
  const paths = leavesOf(root).map(({ node }) => (node.hints?.relayed ? undefined : node.from.path))
  const [path, ...others] = new Set(paths)
  if (path === undefined || others.length > 0) return undefined
  if (!files.has(path)) {
    const standing = standingOf(path)
    const foreign = isForeign(path, definition)
    files.set(path, { path, text: textOf(path), standing, shared: isShared(path, standing), foreign })
  }
  return files.get(path)
}

function profileOf(
  project: Project,
  sources: Sources,
  files: Map<string, SourceFile>,
  withoutSecrets: boolean,
  named: readonly string[],
): Profile {
  const { options, recording, standIns, warnings } = sources
  const read = [...readVariables(recording), ...named]
  return {
    options,
    shape: recording.shape,
    layers: recording.layers.map((layer) => ({ ...layer, file: fileOf(layer.root, files, project) })),
    supplied: suppliedEntries(recording).flatMap((node) => {
      const file = fileOf(node, files, project)
      return file ? { path: [node.hints?.variable ?? ''], node, file } : []
    }),
    readVariables: new Set(read),
    usedVariables: new Set([...read, ...populatedVariables(recording)]),
    withoutSecrets,
    standIns,
    warnings,
    isSecret: (path, value) => recording.contexts[0]?.isSecret?.(path, value) === true,
  }
}

/** Reads every source of every profile. */
export async function readProfiles(project: Project, withoutSecrets: boolean): Promise<Profile[]> {
  const files = new Map<string, SourceFile>()
  const profiles: Profile[] = []
  const named = variablesNamedBy(project.definition)
  const imported = new Set<string>()
  for (const profile of project.profiles.length > 0 ? project.profiles : [undefined]) {
    const sources = await isolated(() => readSources(() => project.options({ profile }), withoutSecrets))
    profiles.push(profileOf(project, sources, files, withoutSecrets, named))
    for (const path of sources.imported) imported.add(realPathOf(path))
  }
  for (const file of files.values()) file.foreign ||= imported.has(realPathOf(file.path))
  return profiles
}
